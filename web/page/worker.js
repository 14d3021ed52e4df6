'use strict';

// The worker's whole program. It is started from this function's text, since a page that is opened as a file may not
// load a worker from another. `src/web/bridge.rs` is the other side of these imports.
function workerProgram() {
  const POLL_MS = 100;
  const encoder = new TextEncoder();
  const decoder = new TextDecoder();
  let instance, incoming, stopLink, canAsk, lastPoll;
  let events = [];

  const memory = (at, length) => new Uint8Array(instance.exports.memory.buffer, at >>> 0, length);

  function flush() {
    postMessage(events);
    events = [];
  }

  // A busy worker gets no messages, but it can see that the page has revoked a link.
  function isLive(link) {
    try {
      const request = new XMLHttpRequest();
      request.open('GET', link, false);
      request.send();
      return true;
    } catch {
      return false;
    }
  }

  const page = {
    receive(to) {
      memory(to, incoming.text.length).set(incoming.text);
      memory(to + incoming.text.length, incoming.bytes.length).set(incoming.bytes);
    },
    emit(text, textLength, file, fileLength) {
      const event = JSON.parse(decoder.decode(memory(text, textLength)));
      const last = events.at(-1);
      if (event.kind === 'file') event.bytes = memory(file, fileLength).slice();
      if (event.kind === 'text' && last?.kind === 'text') last.text += event.text;
      else events.push(event);
      // A form that has run must be known to the page, even if the next one has to be killed.
      if (['answer', 'progress', 'form'].includes(event.kind)) flush();
    },
    now: () => performance.now(),
    due() {
      if (performance.now() - lastPoll < POLL_MS) return false;
      lastPoll = performance.now();
      return true;
    },
    stopped: () => canAsk && !isLive(stopLink),
  };

  // The reader of workbooks is linked with a clock and a source of randomness that it needs only for writing.
  function importsOf(module) {
    const imports = { page };
    for (const { module: from, name } of WebAssembly.Module.imports(module)) {
      (imports[from] ??= {})[name] ??= () => {
        throw new Error(`${name} is not supplied`);
      };
    }
    return imports;
  }

  onmessage = async ({ data: { module, bytes = new Uint8Array(), link, request } }) => {
    try {
      if (module) {
        instance = await WebAssembly.instantiate(module, importsOf(module));
        canAsk = isLive(link);
      }
      stopLink = link;
      lastPoll = performance.now();
      incoming = { text: encoder.encode(JSON.stringify(request)), bytes };
      instance.exports.serve(incoming.text.length, bytes.length);
    } catch (error) {
      const panic = events.find(event => event.kind === 'panic');
      const isTooDeep = !panic && /stack|recursion|out of bounds/i.test(error.message);
      const message = isTooDeep ? 'this recursion is too deep for a browser' : `grp has failed: ${panic?.text ?? error.message}`;
      events.push({ kind: 'answer', ending: 'failed', isLost: true, message, report: `Error: ${message}\n` });
      flush();
    }
  };
}
