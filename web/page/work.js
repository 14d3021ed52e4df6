'use strict';

/** The user's work: the records of it, and an interpreter that has run them. It has no part in how they are shown. */
class Work {
  /** A form that took longer than this, and defines nothing, is not run again. */
  static SLOW_MS = 2000;
  static DEFINING = /\((define|defmacro|set!|use|load|seed|lesson|answer|next)[\s)]/i;
  /** The most that one input shows, in characters and in pieces. */
  static MOST_TEXT = 500_000;
  static MOST_OUTPUTS = 1000;

  records = [];
  #store;
  #interpreter;
  #onStatus;
  #queue = Promise.resolve();

  /** `onStatus` gets what is being done, or null. */
  constructor(store, onStatus) {
    this.#store = store;
    this.#onStatus = onStatus;
  }

  get entries() {
    return this.records.filter(record => 'input' in record);
  }

  /** All that has run without error. */
  get script() {
    return this.entries.flatMap(entry => entry.forms.map(form => `${form.text}\n`)).join('');
  }

  #inTurn(job) {
    const done = this.#queue.then(job).finally(() => this.#onStatus(null));
    this.#queue = done.catch(() => {});
    return done;
  }

  #add(record) {
    this.records.push(record);
    return this.#store.keep(record);
  }

  /** `onLoaded` is called with the old entries before they are run again. */
  load(onLoaded) {
    return this.#inTurn(async () => {
      this.records = await this.#store.all();
      if (!this.records.length) this.#add({ seed: Math.floor(Math.random() * 2 ** 32) });
      onLoaded(this.entries);
      await this.#replay();
    });
  }

  async clear() {
    this.#interpreter.close();
    await this.#inTurn(() => this.#store.clear());
    await this.load(() => {});
  }

  /** A new interpreter, with the definitions so far. A form that is stopped on the way is left out. */
  async #replay() {
    const interpreter = (this.#interpreter = new Interpreter({ seed: this.records[0].seed }));
    for (const record of this.records) {
      if (record.bytes) await interpreter.ask({ kind: 'file', text: record.name }, { bytes: record.bytes });
      for (const form of record.forms?.filter(form => !form.isSkipped) ?? []) {
        const onEvent = event => event.kind === 'progress' && this.#onStatus('restoring the definitions');
        if ((await interpreter.ask({ kind: 'run', text: form.text, width: 80 }, { onEvent })).isLost) {
          form.isSkipped = true;
          return this.#replay();
        }
      }
    }
    await interpreter.ask({ kind: 'assist', text: '' });
  }

  /** `onOutput` gets each piece as it comes. */
  run(input, width, onOutput) {
    return this.#inTurn(async () => {
      const entry = { input, outputs: [], forms: [] };
      this.#add(entry);
      this.#onStatus('');
      const show = output => onOutput(entry.outputs[entry.outputs.push(output) - 1]);
      const answer = await this.#interpreter.ask({ kind: 'run', text: input, width }, { onEvent: this.#recorder(entry, show) });
      if (answer.ending === 'failed') show({ kind: 'error', text: answer.report });
      if (answer.ending === 'stopped') show({ kind: 'note', text: 'Stopped. The definitions are kept.' });
      await this.#store.keep(entry);
      if (answer.isLost) await this.#replay();
      return answer;
    });
  }

  #recorder(entry, show) {
    let formBegan = performance.now();
    let room = Work.MOST_TEXT;
    let kept = 0;
    return event => {
      if (event.kind === 'progress') {
        this.#onStatus(event.text ?? 'working');
        // A reload in the middle of a long input keeps the forms that have run.
        if (kept < entry.forms.length) this.#store.keep(entry);
        kept = entry.forms.length;
      } else if (event.kind === 'form') {
        const isSlow = performance.now() - formBegan > Work.SLOW_MS;
        entry.forms.push({ text: event.text, isSkipped: isSlow && !Work.DEFINING.test(event.text) });
        formBegan = performance.now();
      } else if (event.kind !== 'panic' && room >= 0) {
        const isText = ['text', 'value', 'note'].includes(event.kind);
        show(isText ? { ...event, text: event.text.slice(0, room) } : event);
        room = entry.outputs.length < Work.MOST_OUTPUTS ? room - (isText ? event.text.length : 0) : -1;
        if (room < 0) show({ kind: 'note', text: 'The rest of what this prints is left out.' });
      }
    };
  }

  /** Makes a file readable by its name, and gives its text if it has any. */
  open(name, bytes) {
    return this.#inTurn(async () => {
      await this.#add({ name, bytes });
      await this.#interpreter.ask({ kind: 'file', text: name }, { bytes });
      return (await this.#interpreter.ask({ kind: 'decode' }, { bytes })).text;
    });
  }

  /** Completions, and the parameters of the open call. */
  async assist(text) {
    await this.#queue;
    return this.#interpreter.ask({ kind: 'assist', text });
  }

  async lessons() {
    await this.#queue;
    return this.#interpreter.ask({ kind: 'lessons' });
  }

  stop() {
    this.#interpreter.stop();
  }
}
