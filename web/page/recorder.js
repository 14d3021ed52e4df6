'use strict';

/**
 * @typedef {{kind: string, text: string, unfolded?: string | null, bytes?: Bytes, after?: number}} Output
 *   `after` is how much of the input had been begun when it came.
 * @typedef {{key: string, input: string, outputs: Output[], script: string, ending: Ending | 'dropped'}} Entry
 *   One input in the log. `script` is what a saved script has of it.
 */

/** Gathers what one input gives, as its events come. */
class Recorder {
  /** The most that one input shows, in characters and in pieces. */
  static MOST_TEXT = 500_000;
  static MOST_OUTPUTS = 1000;

  /** @type {Output[]} */
  outputs = [];
  /** @type {KeptFile[]} */
  files = [];
  /** @type {ImageEvent | undefined} */
  image;
  /** The forms that have begun, each with the comments before it. */
  #begun = '';
  #lastStart = 0;
  #flushed = 0;
  #room = Recorder.MOST_TEXT;
  #onOutput;

  /** @param {(output: Output) => void} onOutput */
  constructor(onOutput) {
    this.#onOutput = onOutput;
  }

  /** @param {Output} output */
  show(output) {
    this.outputs.push({ ...output, after: this.#begun.length });
  }

  /** Hands on the new outputs. The last of them wait until the state is stored: an answer that is seen is kept. */
  flush() {
    this.outputs.slice(this.#flushed).forEach(output => this.#onOutput(output));
    this.#flushed = this.outputs.length;
  }

  /** @param {JobEvent} event */
  take(event) {
    if (event.kind === 'panic') return;
    if (event.kind === 'progress') {
      this.flush();
    } else if (event.kind === 'image') {
      this.image = event;
    } else if (event.kind === 'form') {
      this.#lastStart = this.#begun.length;
      this.#begun += event.text;
    } else {
      if (event.kind === 'file') this.files.push({ key: newKey(), name: event.text, bytes: event.bytes, isOpened: false });
      if (this.#room >= 0) this.#showWithinRoom(event);
    }
  }

  /** @param {Output} output */
  #showWithinRoom(output) {
    const isText = ['text', 'value', 'note'].includes(output.kind);
    this.show(isText ? { ...output, text: output.text.slice(0, this.#room) } : output);
    this.#room = this.outputs.length < Recorder.MOST_OUTPUTS ? this.#room - (isText ? output.text.length : 0) : -1;
    if (this.#room < 0) this.show({ kind: 'note', text: 'The rest of what this prints is left out.' });
  }

  /**
   * The part of the input that has run, with its comments; and then the rest, as a comment.
   * @param {string} input
   * @param {Answer} answer
   */
  script(input, answer) {
    // A word such as `help` is run as the call that it stands for.
    const whole = input.startsWith(this.#begun) ? input : this.#begun;
    if (answer.ending === 'done' && !answer.hasExited) return whole;
    const ran = whole.slice(0, answer.isLost ? 0 : this.#lastStart);
    const rest = whole.slice(ran.length).trim().replace(/^/gm, '; ');
    return `${ran}\n; This did not run to its end, and is left out:\n${rest}`.trimStart();
  }
}
