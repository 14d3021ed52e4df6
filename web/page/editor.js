'use strict';

/**
 * The pairs of brackets outside strings, barred names and comments; and what is still open at the end.
 * @param {string} text
 */
function bracketsOf(text) {
  /** @type {number[][]} */
  const pairs = [];
  /** @type {number[]} */
  const open = [];
  let isInString = false;
  // The bars of a formula hide nothing.
  const isLisp = /^\s*['`(;#]/.test(text);
  const tokens = isLisp ? /;.*|"(?:[^"\\]|\\.)*"|\|(?:[^|\\\n]|\\.)*\||[()]|(")[^]*/g : /;.*|"(?:[^"\\]|\\.)*"|[()]|(")[^]*/g;
  for (const { 0: token, 1: unclosed, index } of text.matchAll(tokens)) {
    if (token === '(') open.push(index);
    if (token === ')' && open.length) pairs.push([...open.splice(-1), index]);
    isInString ||= Boolean(unclosed);
  }
  return { pairs, depth: open.length, isInString, isWhole: !open.length && !isInString };
}

/** The earlier inputs. One that is changed and left keeps its changes, until something is run. */
class InputHistory {
  /** @type {string[]} */
  inputs = [];
  /** How many steps back it is. What was being typed is at 0. */
  #back = 0;
  /** @type {Map<number, string>} */
  #edited = new Map();

  /** @param {string} input */
  remember(input) {
    if (this.inputs.at(-1) === input) return;
    this.inputs.push(input);
    // An example may be run while an input is recalled.
    this.#edited = new Map([...this.#edited].map(([back, text]) => [back && back + 1, text]));
    this.#back &&= this.#back + 1;
  }

  /**
   * Leaves a text for the next or the previous one, if there is one.
   * @param {number} step
   * @param {string} left
   */
  move(step, left) {
    const back = this.#back - step;
    if (back < 0 || back > this.inputs.length) return undefined;
    this.#edited.set(this.#back, left);
    this.#back = back;
    return this.#edited.get(back) ?? this.inputs.at(-back);
  }

  rewind() {
    this.#back = 0;
    this.#edited.clear();
  }
}

/** The prompt: history, completion, indentation and the matching bracket, over a plain text area. */
class Editor {
  static MOST_SUGGESTIONS = 12;
  static INDENT = '  ';

  history = new InputHistory();
  #input = part('input', HTMLTextAreaElement);
  #assist;
  #onRun;
  /** @type {{matches: string[], at: number, before: string} | null} The names that Tab is going through. */
  #cycle = null;

  /** @param {{assist: (text: string) => Promise<Answer>, onRun: (input: string) => void}} handlers */
  constructor({ assist, onRun }) {
    this.#assist = assist;
    this.#onRun = onRun;
    this.#input.addEventListener('keydown', event => this.#key(event));
    this.#input.addEventListener('input', () => this.#changed());
    document.addEventListener('selectionchange', () => this.#paint());
  }

  get text() {
    return this.#input.value;
  }

  set text(text) {
    this.#input.value = text;
    this.#changed();
  }

  get hasSelection() {
    return this.#input.selectionStart !== this.#input.selectionEnd;
  }

  get #before() {
    return this.text.slice(0, this.#input.selectionStart);
  }

  get #after() {
    return this.text.slice(this.#input.selectionEnd);
  }

  focus() {
    this.#input.focus();
  }

  /**
   * In place of the selection, and of so many characters before and after it. Ctrl-Z takes it back.
   * @param {string} text
   */
  insert(text, before = 0, after = 0) {
    const input = this.#input;
    input.focus();
    input.setSelectionRange(input.selectionStart - before, input.selectionEnd + after);
    // Only this old command goes into the browser's own list of what can be undone.
    if (document.execCommand('insertText', false, text)) return;
    input.setRangeText(text, input.selectionStart, input.selectionEnd, 'end');
    this.#changed();
  }

  /**
   * Adds some lines after what is being typed.
   * @param {string} text
   */
  append(text) {
    this.text = this.text.trim() ? `${this.text.trimEnd()}\n${text}` : text;
  }

  submit() {
    const text = this.text;
    if (!text.trim()) return;
    this.history.rewind();
    this.text = '';
    this.#onRun(text);
  }

  /** @param {number} step */
  recall(step) {
    const recalled = this.history.move(step, this.text);
    if (recalled !== undefined) this.text = recalled;
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    if (event.isComposing || event.altKey) return;
    const isPlain = !event.shiftKey && !event.ctrlKey && !event.metaKey;
    if (event.key === 'Enter') {
      const { depth, isInString } = bracketsOf(this.#before);
      if (!event.shiftKey && (!isPlain || bracketsOf(this.text).isWhole)) this.submit();
      else this.insert(`\n${Editor.INDENT.repeat(isInString ? 0 : depth)}`);
    } else if (event.key === 'ArrowUp' && isPlain && !this.#before.includes('\n')) {
      this.recall(-1);
    } else if (event.key === 'ArrowDown' && isPlain && !this.#after.includes('\n')) {
      this.recall(1);
    } else if (event.key === 'Tab' && isPlain) {
      // Shift-Tab leaves the field, as it does on any page.
      if (!this.hasSelection && /[^\s()'"]$/.test(this.#before)) this.#complete();
      else this.#indent();
    } else {
      return;
    }
    event.preventDefault();
  }

  /** Sets each line of the selection by its open brackets. A cursor in a margin that is wide enough widens it more. */
  #indent() {
    const [before, after] = [this.#before, this.#after];
    const start = before.lastIndexOf('\n') + 1;
    const end = this.text.length - after.replace(/^.*/, '').length;
    const old = this.text.slice(start, end);
    let done = this.text.slice(0, start);
    for (const line of old.split(/(?<=\n)/)) {
      const { depth, isInString } = bracketsOf(done);
      done += isInString ? line : line.replace(/^[ \t]*/, Editor.INDENT.repeat(depth));
    }
    const set = done.slice(start);
    if (!this.hasSelection && !before.slice(start).trim() && set.length <= old.length) return this.insert(Editor.INDENT);
    if (set === old) return;
    this.insert(set, before.length - start, after.length - (this.text.length - end));
    const cursor = Math.max(this.text.length - after.length, start + set.search(/[^ ]|$/));
    this.#input.setSelectionRange(cursor, cursor);
  }

  async #complete() {
    const cycle = this.#cycle;
    const before = this.#before;
    if (cycle?.before === before) return this.#goTo(cycle.matches, (cycle.at + 1) % cycle.matches.length, cycle.matches[cycle.at].length);
    const { word = '', matches: all = [] } = await this.#assist(before);
    if (before !== this.#before || !all.length) return;
    // In the middle of a word, its tail says which name is meant.
    const tail = this.#tail;
    const fitting = all.filter(match => match.slice(word.length).includes(tail));
    const whole = fitting.filter(match => tail && match === word + tail);
    const matches = [whole, fitting].find(some => some.length) ?? all;
    let common = matches[0];
    while (!matches.every(match => match.startsWith(common))) common = common.slice(0, -1);
    if (matches.length === 1) this.#put(common, word.length);
    else if (common.length > word.length) this.insert(common, word.length, common.slice(word.length).includes(tail) ? tail.length : 0);
    else this.#goTo(matches, 0, word.length, fitting.length ? tail.length : 0);
  }

  /** The rest of the word that the cursor is in. */
  get #tail() {
    return this.#after.slice(0, this.#after.search(/[\s()'"]|$/));
  }

  /**
   * Puts a name in place of the start of a word, and of its tail too if the name has that.
   * @param {string} name
   * @param {number} typed
   */
  #put(name, typed) {
    const replaced = name.slice(typed).includes(this.#tail) ? this.#tail.length : 0;
    const next = this.#after[replaced];
    this.insert(next === ')' ? name : `${name} `, typed, replaced + Number(next === ' '));
  }

  /**
   * @param {string[]} matches
   * @param {number} at
   * @param {number} typed
   */
  #goTo(matches, at, typed, tail = 0) {
    this.insert(matches[at], typed, tail);
    this.#cycle = { matches, at, before: this.#before };
  }

  /**
   * Offers some inputs, until the next key.
   * @param {string[]} texts
   * @param {(text: string) => void} [choose]
   */
  suggest(texts, choose = text => this.insert(text)) {
    const button = (/** @type {string} */ text) => element('button', { onclick: () => choose(text) }, text.trim());
    part('suggestions').replaceChildren(...texts.slice(0, Editor.MOST_SUGGESTIONS).map(button));
  }

  async #changed() {
    this.#paint();
    const { depth, isInString } = bracketsOf(this.text);
    const open = isInString ? 'A string is open.' : depth === 1 ? '1 bracket is open.' : depth ? `${depth} brackets are open.` : '';
    part('brackets').textContent = this.text.includes('\n') ? open : '';
    const before = this.#before;
    const { word, matches = [], usage } = before ? await this.#assist(before) : {};
    if (before !== this.#before) return;
    part('usage').textContent = usage ?? '';
    if (this.#cycle?.before === before) return;
    this.#cycle = null;
    this.suggest(word ? matches : [], name => this.#put(name, word?.length ?? 0));
  }

  #paint() {
    const text = this.text;
    const cursor = this.#before.length;
    const { pairs } = bracketsOf(text);
    const [open, close] = [cursor - 1, cursor].map(at => pairs.find(pair => pair.includes(at))).find(Boolean) ?? [];
    const pieces = close
      ? [text.slice(0, open), element('mark', {}, '('), text.slice(open + 1, close), element('mark', {}, ')'), text.slice(close + 1)]
      : [text];
    part('backdrop').replaceChildren(...pieces, ' ');
  }
}
