'use strict';

// The worker's whole program. It is started from this function's text, since a page that is opened as a file may not
// load a worker from another. `src/web/bridge.rs` is the other side of these imports.
function workerProgram() {
  const POLL_MS = 100;
  const encoder = new TextEncoder();
  const decoder = new TextDecoder();
  /** @type {{memory: WebAssembly.Memory, serve: (textLength: number, fileLength: number) => unknown}} */
  let exported;
  let incoming = { text: new Uint8Array(), bytes: new Uint8Array() };
  /** @type {Libraries} */
  let libraries;
  let stopLink = '';
  let isToldToStop = false;
  let lastPoll = 0;
  /** @type {Message[]} */
  let events = [];

  /** @type {(at: number, length: number) => Uint8Array} */
  const memory = (at, length) => new Uint8Array(exported.memory.buffer, at >>> 0, length);

  function flush() {
    postMessage(events, { transfer: events.flatMap(event => ('bytes' in event ? [event.bytes.buffer] : [])) });
    events = [];
  }

  /**
   * A busy worker gets no messages, but it can see that the page has revoked a link.
   * @param {string} link
   */
  function isLive(link) {
    try {
      const request = new XMLHttpRequest();
      request.open('GET', link, false);
      // Firefox would read it as XML.
      request.responseType = 'text';
      request.send();
      return true;
    } catch {
      return false;
    }
  }

  /**
   * A file of the libraries, or no bytes if it cannot be had. The job waits while it is fetched.
   * @param {string} name
   */
  function libraryFile(name) {
    Object.assign(self, { PACKED_FILES: libraries.files });
    try {
      if (!(name in libraries.files)) importScripts(new URL(`library-${name}.js`, libraries.address).href);
    } catch {
      return new Uint8Array();
    }
    const packed = libraries.files[name] ?? '';
    delete libraries.files[name];
    return Uint8Array.fromBase64?.(packed) ?? Uint8Array.from(atob(packed), c => c.charCodeAt(0));
  }

  const page = {
    /** @type {(name: number, length: number) => number} */
    fetch(name, length) {
      incoming = { text: new Uint8Array(), bytes: libraryFile(decoder.decode(memory(name, length))) };
      return incoming.bytes.length;
    },
    /** @param {number} to */
    receive(to) {
      memory(to, incoming.text.length).set(incoming.text);
      memory(to + incoming.text.length, incoming.bytes.length).set(incoming.bytes);
    },
    /** @type {(text: number, textLength: number, file: number, fileLength: number) => void} */
    emit(text, textLength, file, fileLength) {
      /** @type {Message} */
      const event = JSON.parse(decoder.decode(memory(text, textLength)));
      const last = events.at(-1);
      if (event.kind === 'file' || event.kind === 'image') event.bytes = memory(file, fileLength).slice();
      if (event.kind === 'text' && last?.kind === 'text') last.text += event.text;
      else events.push(event);
      if (event.kind === 'answer' || event.kind === 'progress') flush();
    },
    now: () => performance.now(),
    due() {
      if (performance.now() - lastPoll < POLL_MS) return false;
      lastPoll = performance.now();
      return true;
    },
  };

  /**
   * @param {WebAssembly.Module} module
   * @param {boolean} seesLinks In Chromium a page that is opened as a file does not. Its job pauses for messages instead.
   */
  function start(module, seesLinks) {
    const { Suspending, promising } = WebAssembly;
    const pauses = !seesLinks && Suspending && promising;
    const afterPause = () => new Promise(resolve => setTimeout(() => resolve(isToldToStop)));
    const stopped = pauses ? new Suspending(afterPause) : () => seesLinks && !isLive(stopLink);
    /** @type {WebAssembly.Imports} */
    const imports = { page: { ...page, stopped } };
    // The reader of workbooks is linked with a clock and a source of randomness that it needs only for writing.
    for (const { module: from, name } of WebAssembly.Module.imports(module)) {
      (imports[from] ??= {})[name] ??= () => {
        throw new Error(`${name} is not supplied`);
      };
    }
    const { memory, serve } = /** @type {typeof exported} */ (new WebAssembly.Instance(module, imports).exports);
    exported = { memory, serve: pauses ? promising(serve) : serve };
  }

  onmessage = async ({ data: { module, found, bytes = new Uint8Array(), link, request } }) => {
    isToldToStop = request.kind === 'stop';
    if (isToldToStop) return;
    try {
      if (module) start(module, isLive(link));
      libraries ??= found;
      stopLink = link;
      lastPoll = performance.now();
      incoming = { text: encoder.encode(JSON.stringify(request)), bytes };
      await exported.serve(incoming.text.length, bytes.length);
    } catch (error) {
      const panic = events.find(event => event.kind === 'panic');
      const isTooDeep = !panic && /stack|recursion|out of bounds/i.test(String(error));
      const message = isTooDeep ? 'this recursion is too deep for a browser' : `grp has failed: ${panic?.text ?? error}`;
      events.push({ kind: 'answer', ending: 'failed', isLost: true, message, report: `Error: \x1F${message}\n` });
      flush();
    }
  };
}
