'use strict';

/**
 * The requests, events and answers are those of `src/web/mod.rs`.
 * @typedef {Uint8Array<ArrayBuffer>} Bytes
 * @typedef {{kind: string, text?: string, width?: number, seed?: number, plain?: boolean}} Question
 * @typedef {'done' | 'failed' | 'stopped'} Ending
 * @typedef {{ending?: Ending, isLost?: boolean, hasExited?: boolean, message?: string, report?: string,
 *   corrected?: string | null, leftOut?: string[], text?: string | null, variable?: string | null, titles?: string[], hasExercise?: boolean,
 *   word?: string, matches?: string[], usage?: string | null}} Answer
 * @typedef {{kind: 'image', bytes: Bytes, isWhole: boolean, changed: string[], leftOut: string[]}} ImageEvent
 * @typedef {ImageEvent | {kind: 'progress', text: string | null, isKeeping: boolean}
 *   | {kind: 'file', text: string, bytes: Bytes} | {kind: 'form', text: string} | {kind: 'panic', text: string}
 *   | {kind: 'text' | 'note' | 'value' | 'table' | 'picture' | 'document' | 'explorer', text: string, unfolded?: string | null}} JobEvent
 * @typedef {{address: string, files: Record<string, string>}} Libraries Where their files are, and those at hand.
 * @typedef {JobEvent | Answer & {kind: 'answer'}} Message
 * @typedef {{resolve: (answer: Answer) => void, onEvent?: (event: JobEvent) => void, link: string, isKeeping?: boolean}} Job
 */

/**
 * Each script `library-NAME.js` puts its file here, in base 64.
 * @type {Record<string, string>}
 */
const PACKED_FILES = {};

/** One interpreter in a worker. Requests are answered in turn. Once it is lost, it is of no more use. */
class Interpreter {
  /** A job that has not stopped so long after it was asked to is killed. */
  static GRACE_MS = 1500;
  /** @type {Promise<WebAssembly.Module> | undefined} */
  static #module;
  /** @type {Promise<unknown> | undefined} */
  static #files;

  isLost = false;
  #worker;
  /** @type {Promise<Answer | void>} */
  #queue;
  /** @type {Job | null} */
  #job = null;

  static async #compile() {
    const packed = Uint8Array.fromBase64?.(PACKED_MODULE) ?? Uint8Array.from(atob(PACKED_MODULE), c => c.charCodeAt(0));
    const unpacked = new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream('gzip')));
    return WebAssembly.compile(await unpacked.arrayBuffer());
  }

  /** A worker may not read from the disk, so a page that is opened as a file loads the libraries for it. */
  static #loadFiles() {
    /** @type {(name: string) => Promise<unknown>} */
    const load = name => new Promise(resolve => {
      const script = { src: `library-${name}.js`, onload: resolve, onerror: resolve };
      document.head.append(Object.assign(document.createElement('script'), script));
    });
    return Promise.all(location.protocol === 'file:' ? LIBRARY_FILES.map(load) : []);
  }

  /** @param {{seed: number, plain?: boolean}} settings A `plain` one prints as a pipe does. */
  constructor({ seed, plain = false }) {
    this.#worker = new Worker(URL.createObjectURL(new Blob([`(${workerProgram})()`], { type: 'text/javascript' })));
    this.#worker.onmessage = (/** @type {MessageEvent<Message[]>} */ { data }) => data.forEach(event => this.#take(event));
    Interpreter.#module ??= Interpreter.#compile();
    Interpreter.#files ??= Interpreter.#loadFiles();
    this.#queue = Promise.all([Interpreter.#module, Interpreter.#files]).then(async ([module]) => {
      const found = { address: location.href, files: PACKED_FILES };
      const answer = await this.#send({ module, found, request: { kind: 'start', seed, plain } });
      if (answer.ending === 'failed') throw new Error(answer.message);
    });
  }

  /** @param {Message} event */
  #take(event) {
    const job = this.#job;
    if (!job) return;
    if (event.kind === 'progress') job.isKeeping = event.isKeeping;
    if (event.kind !== 'answer') return job.onEvent?.(event);
    this.#job = null;
    if (event.isLost) this.close();
    URL.revokeObjectURL(job.link);
    job.resolve(event);
  }

  /**
   * @param {{request: Question, module?: WebAssembly.Module, found?: Libraries, bytes?: Bytes}} message
   * @param {Job['onEvent']} [onEvent]
   * @returns {Promise<Answer>}
   */
  async #send(message, onEvent) {
    if (this.isLost) return { ending: 'stopped', isLost: true };
    return new Promise(resolve => {
      this.#job = { resolve, onEvent, link: URL.createObjectURL(new Blob(['go on'])) };
      this.#worker.postMessage({ ...message, link: this.#job.link });
    });
  }

  /**
   * @param {Question} request
   * @param {{bytes?: Bytes, onEvent?: Job['onEvent']}} [more]
   * @returns {Promise<Answer>}
   */
  ask(request, { bytes, onEvent } = {}) {
    const answer = this.#queue.then(() => this.#send({ request, bytes }, onEvent));
    this.#queue = answer;
    return answer;
  }

  stop() {
    const job = this.#job;
    if (!job) return;
    URL.revokeObjectURL(job.link);
    this.#worker.postMessage({ request: { kind: 'stop' } });
    // One that is writing its values has stopped already.
    setTimeout(() => this.#job === job && !job.isKeeping && this.close(), Interpreter.GRACE_MS);
  }

  close() {
    this.isLost = true;
    this.#worker.terminate();
    this.#take({ kind: 'answer', ending: 'stopped', isLost: true });
  }
}
