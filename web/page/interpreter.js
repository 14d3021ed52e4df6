'use strict';

/** One interpreter in a worker. Requests are answered in turn. After an answer with `isLost`, it is of no more use. */
class Interpreter {
  /** A job that has not stopped so long after it was asked to is killed. */
  static GRACE_MS = 1000;
  static #module;

  #worker;
  #queue;
  #job = null;
  #isLost = false;

  static async #compile() {
    const packed = Uint8Array.fromBase64?.(PACKED_MODULE) ?? Uint8Array.from(atob(PACKED_MODULE), c => c.charCodeAt(0));
    const unpacked = new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream('gzip')));
    return WebAssembly.compile(await unpacked.arrayBuffer());
  }

  /** A `plain` one prints as a pipe does. */
  constructor({ seed, plain = false }) {
    this.#worker = new Worker(URL.createObjectURL(new Blob([`(${workerProgram})()`], { type: 'text/javascript' })));
    this.#worker.onmessage = ({ data }) => data.forEach(event => this.#take(event));
    Interpreter.#module ??= Interpreter.#compile();
    this.#queue = Interpreter.#module.then(async module => {
      const answer = await this.#send({ module, request: { kind: 'start', seed, plain } });
      if (answer.ending === 'failed') throw new Error(answer.message);
    });
  }

  #take(event) {
    const job = this.#job;
    if (event.kind !== 'answer') return job?.onEvent?.(event);
    this.#job = null;
    if (event.isLost) this.close();
    URL.revokeObjectURL(job?.link);
    job?.resolve(event);
  }

  #send(message, onEvent) {
    if (this.#isLost) return { ending: 'stopped', isLost: true };
    return new Promise(resolve => {
      this.#job = { resolve, onEvent, link: URL.createObjectURL(new Blob(['go on'])) };
      this.#worker.postMessage({ ...message, link: this.#job.link });
    });
  }

  ask(request, { bytes, onEvent } = {}) {
    return (this.#queue = this.#queue.then(() => this.#send({ request, bytes }, onEvent)));
  }

  stop() {
    const job = this.#job;
    if (!job) return;
    URL.revokeObjectURL(job.link);
    const kill = () => this.#job === job && this.#take({ kind: 'answer', ending: 'stopped', isLost: true });
    setTimeout(kill, Interpreter.GRACE_MS);
  }

  close() {
    this.#isLost = true;
    this.#worker.terminate();
    if (this.#job) this.#take({ kind: 'answer', ending: 'stopped' });
  }
}
