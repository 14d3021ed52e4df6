/** `web/build` writes this into `module.js`: the interpreter, gzipped and in base 64. */
declare const PACKED_MODULE: string;

/** Promise integration, which not every browser has. */
declare namespace WebAssembly {
  const Suspending: (new (call: () => Promise<unknown>) => Function) | undefined;
  const promising: (<Call>(call: Call) => Call) | undefined;
}
