'use strict';

/** @param {Segment[]} image */
function joined(image) {
  const file = new Uint8Array(image.reduce((length, { bytes }) => length + bytes.length, 0));
  let at = 0;
  for (const { bytes } of image) {
    file.set(bytes, at);
    at += bytes.length;
  }
  return file;
}

/** One tab's work: its state, and an interpreter that is in that state. It has no part in how they are shown. */
class Work {
  state = Work.#empty(newKey());
  /** Whether a reload would give the state as it is. */
  isKept = true;
  #tab;
  #onStatus;
  #store = new Store();
  #interpreter = new Interpreter({ seed: 0 });
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();
  #isStoppable = false;
  /** @type {Set<string>} The variables and files that have changed since the state was last stored. */
  #unkept = new Set();

  /**
   * @param {Tab} tab
   * @param {(status: string | null) => void} onStatus It gets what is being done, or null.
   */
  constructor(tab, onStatus) {
    this.#tab = tab;
    this.#onStatus = onStatus;
  }

  /**
   * @param {string} id
   * @returns {State}
   */
  static #empty(id) {
    return { id, seed: Math.floor(Math.random() * 2 ** 32), touched: 0, entries: [], image: [], files: [] };
  }

  /** All that has run without error, from the same seed. */
  get script() {
    const parts = this.state.entries.map(entry => entry.script.trim()).filter(Boolean);
    return parts.length ? [`(seed ${this.state.seed})`, ...parts, ''].join('\n') : '';
  }

  get openedFiles() {
    return this.state.files.filter(file => file.isOpened);
  }

  /**
   * @template T
   * @param {() => Promise<T>} job
   */
  #inTurn(job) {
    const done = this.#queue.then(job).finally(() => this.#onStatus(null));
    this.#queue = done.catch(() => {});
    return done;
  }

  /**
   * Takes up the tab's own work, or else a copy of the latest.
   * @param {(entries: Entry[]) => void} show It gets the log at once, and later anything that must be added to it.
   */
  load(show) {
    const tab = this.#tab;
    const cutOff = tab.waiting;
    return this.#inTurn(async () => {
      const [found, records] = await Promise.all([this.#store.load(tab.id).catch(() => null), OldRecords.read()]);
      const isOwn = found?.state.id === tab.id;
      const isOld = records.some(record => !('seed' in record)) && !(isOwn && found.state.entries.length);
      if (found && !isOld) this.state = { ...found.state, id: isOwn && tab.ownsWork ? found.state.id : this.state.id };
      if (isOld) this.state.entries = records.filter(record => 'input' in record).map(OldRecords.entry);
      const { entries } = this.state;
      entries.push(...cutOff.filter(({ key }) => !entries.some(entry => entry.key === key)).map(Work.#dropped));
      show(entries);
      const notices = isOld ? await this.#runAgain(records) : await this.#resume(found?.fault);
      entries.push(...notices);
      show(notices);
      // The latest work stays the latest, and not the copy that has only been looked at.
      if (this.state.id !== found?.state.id && !isOld) this.state.touched--;
      await this.#save();
      tab.wait(tab.waiting.filter(waiting => !cutOff.includes(waiting)));
      if (isOld && this.isKept) await OldRecords.clear();
      this.#sweep();
    });
  }

  /**
   * @param {Waiting} waiting
   * @returns {Entry}
   */
  static #dropped({ key, input }) {
    const text = 'The page was left before this had ended, so it has changed nothing.';
    return { key, input, outputs: [{ kind: 'note', text }], script: '', ending: 'dropped' };
  }

  /**
   * @param {Output[]} outputs
   * @returns {Entry[]}
   */
  static #notice(...outputs) {
    return outputs.length ? [{ key: newKey(), input: '', outputs, script: '', ending: 'done' }] : [];
  }

  /**
   * Brings back the values. If they cannot be read, they stay in the store as they are, and the work goes on apart.
   * @param {string} [fault] why they are already known to be of no use
   */
  async #resume(fault) {
    const { leftOut = [], message = fault } = fault ? {} : await this.#restart();
    if (!message) {
      const text = `This was too large to keep, and is no longer defined: ${leftOut.join(', ')}.`;
      return leftOut.length ? Work.#notice({ kind: 'note', text }) : [];
    }
    const bytes = joined(this.state.image);
    this.state = { ...this.state, id: newKey(), image: [] };
    await this.#restart();
    const error = { kind: 'error', text: `Error: ${FLOW}the kept work cannot be read: ${message}. It is left as it was, and nothing is defined now.` };
    return Work.#notice(error, ...(bytes.length ? [{ kind: 'file', text: 'unread.session', bytes }] : []));
  }

  /**
   * A new interpreter, in the state after the last finished input. It runs none of the user's code.
   * @returns {Promise<Answer>}
   */
  async #restart() {
    const { seed, files, image } = this.state;
    if (this.#interpreter.isLost) this.#interpreter = new Interpreter({ seed });
    await this.#interpreter.ask({ kind: 'start', seed });
    for (const { name, bytes } of files) await this.#interpreter.ask({ kind: 'file', text: name }, { bytes });
    const onEvent = () => this.#onStatus('bringing back the values');
    return image.length ? this.#interpreter.ask({ kind: 'restore' }, { bytes: joined(image), onEvent }) : {};
  }

  /**
   * Makes the values that the first page did not store. Only a form that it would not have run again can be stopped.
   * @param {OldRecord[]} records
   */
  async #runAgain(records) {
    Object.assign(this.state, { seed: records[0].seed ?? this.state.seed, touched: Date.now() });
    await this.#restart();
    /** @type {Output[]} */
    const notes = [];
    for (const { name, bytes, forms = [] } of records) {
      if (name !== undefined && bytes) await this.#addFile(name, bytes);
      for (const { text, isSkipped } of forms) {
        this.#onStatus('running the inputs once more, to keep their values');
        const recorder = new Recorder(() => {});
        const answer = await this.#evaluate(text, 80, recorder, isSkipped);
        notes.push(...recorder.outputs.filter(output => output.kind === 'unkept'));
        if (answer.ending !== 'done') notes.push({ kind: 'note', text: `This did not run to its end again: ${text}` });
      }
    }
    return Work.#notice(...notes);
  }

  /**
   * Runs code, and takes what it has changed into the state. If the interpreter is lost, so is all that the code did.
   * @param {string} text
   * @param {number} width
   * @param {Recorder} recorder
   * @param {boolean} isStoppable
   */
  async #evaluate(text, width, recorder, isStoppable) {
    const onEvent = (/** @type {JobEvent} */ event) => {
      if (event.kind === 'progress') this.#onStatus(event.isKeeping ? 'keeping the values' : (event.text ?? 'working'));
      recorder.take(event);
    };
    this.#isStoppable = isStoppable;
    const answer = await this.#interpreter.ask({ kind: 'run', text, width }, { onEvent });
    this.#isStoppable = false;
    if (answer.report) recorder.show({ kind: 'error', text: answer.report });
    if (answer.isLost) {
      const text = `${answer.ending === 'stopped' ? 'Stopped by force. ' : ''}All is as it was before this input.`;
      recorder.show({ kind: 'note', text });
      for (const { outputs } of await this.#resume()) outputs.forEach(output => recorder.show(output));
      return answer;
    }
    if (answer.ending === 'stopped') recorder.show({ kind: 'note', text: 'Stopped. What it had done by then is kept.' });
    recorder.files.forEach(file => this.#keepFile(file));
    const { bytes, isWhole, changed = [], leftOut = [] } = recorder.image ?? {};
    if (bytes?.length) this.state.image = [...(isWhole ? [] : this.state.image), { key: newKey(), bytes }];
    for (const name of changed) this.#unkept.add(name === 'T' ? 'the current group' : name);
    if (leftOut.length) recorder.show({ kind: 'unkept', text: `This is too large to keep, so a reload would lose it: ${leftOut.join(', ')}.` });
    return answer;
  }

  /** @param {KeptFile} file */
  #keepFile(file) {
    // A file that was opened stays behind one that is written over it, since the script still starts from it.
    const stays = (/** @type {KeptFile} */ old) => old.name !== file.name || (old.isOpened && !file.isOpened);
    this.state.files = [...this.state.files.filter(stays), file];
    this.#unkept.add(file.name);
  }

  /**
   * @param {string} name
   * @param {Bytes} bytes
   */
  #addFile(name, bytes) {
    this.#keepFile({ key: newKey(), name, bytes, isOpened: true });
    return this.#interpreter.ask({ kind: 'file', text: name }, { bytes });
  }

  /** @returns {Promise<Output[]>} a note of what is not kept, if anything is not */
  async #save() {
    try {
      await this.#store.save(this.state);
      this.#tab.own(this.state.id);
      this.#unkept.clear();
      this.isKept = true;
      return [];
    } catch (error) {
      const names = [...this.#unkept].filter(name => name !== '_');
      const isFull = error instanceof DOMException && error.name === 'QuotaExceededError';
      const why = isFull ? "The browser's store is full" : 'This browser refuses to store anything';
      const text = `${why}, so a reload would lose ${names.length ? `the changes to ${names.join(', ')}` : 'this'}. Save writes the work to a file.`;
      this.isKept = false;
      return [{ kind: 'unkept', text }];
    }
  }

  /** Room that could not be freed now is freed another time. */
  #sweep() {
    this.#store.sweep().catch(() => {});
  }

  /**
   * @param {string} input
   * @param {number} width
   * @param {(output: Output) => void} onOutput It gets each piece as it comes.
   * @returns {Promise<Answer>}
   */
  run(input, width, onOutput) {
    const key = newKey();
    const isWaiting = () => this.#tab.waiting.some(waiting => waiting.key === key);
    this.#tab.wait([...this.#tab.waiting, { key, input }]);
    return this.#inTurn(async () => {
      // Clear takes away what is waiting.
      if (!isWaiting()) return { ending: 'stopped' };
      this.#onStatus('');
      const recorder = new Recorder(onOutput);
      const answer = await this.#evaluate(input, width, recorder, true);
      if (!isWaiting()) return answer;
      const { ending = 'done' } = answer;
      this.state.entries.push({ key, input, outputs: recorder.outputs, script: recorder.script(input, answer), ending });
      this.state.touched = Date.now();
      const notes = await this.#save();
      recorder.flush();
      notes.forEach(onOutput);
      this.#tab.wait(this.#tab.waiting.filter(waiting => waiting.key !== key));
      if (recorder.image?.isWhole) this.#sweep();
      return answer;
    });
  }

  /**
   * Makes a file readable by its name. It gives its text, if it has any, and a note if it is not kept.
   * @param {string} name
   * @param {Bytes} bytes
   */
  open(name, bytes) {
    return this.#inTurn(async () => {
      await this.#addFile(name, bytes);
      this.state.touched = Date.now();
      const notices = Work.#notice(...(await this.#save()));
      return { text: (await this.#interpreter.ask({ kind: 'decode' }, { bytes })).text, notices };
    });
  }

  /** @param {boolean} isForEveryTab */
  clear(isForEveryTab) {
    this.#tab.wait([]);
    if (this.#isStoppable) this.#interpreter.close();
    return this.#inTurn(async () => {
      const { id } = this.state;
      this.state = { ...Work.#empty(id), touched: Date.now() };
      this.#unkept.clear();
      // A full store has no room even for empty work, until the old has gone.
      await this.#store.sweep(index => isForEveryTab || index.id === id).catch(() => {});
      if (isForEveryTab) await OldRecords.clear();
      await this.#save();
      this.#interpreter.close();
      await this.#restart();
    });
  }

  /**
   * A question that changes nothing, once what is waiting has run.
   * @param {Question} question
   */
  async ask(question) {
    for (let queue; queue !== this.#queue; await queue) queue = this.#queue;
    return this.#interpreter.ask(question);
  }

  stop() {
    if (this.#isStoppable) this.#interpreter.stop();
  }
}
