/** `web/build` writes this into `module.js`: the interpreter, gzipped and in base 64. */
declare const PACKED_MODULE: string;
/** It writes this there too: the names of the libraries' files, each of which has a script of its own. */
declare const LIBRARY_FILES: string[];

/** A worker has this, and a page does not. */
declare function importScripts(address: string): void;

/** Promise integration, which not every browser has. */
declare namespace WebAssembly {
  const Suspending: (new (call: () => Promise<unknown>) => Function) | undefined;
  const promising: (<Call>(call: Call) => Call) | undefined;
}
