'use strict';

/** The pairs of brackets outside strings, barred names and comments; and what is still open at the end. */
function bracketsOf(text) {
  const pairs = [];
  const open = [];
  let isInString = false;
  for (const { 0: token, 1: unclosed, index } of text.matchAll(/;.*|"(?:[^"\\]|\\.)*"|\|(?:[^|\\\n]|\\.)*\||[()]|(")[^]*/g)) {
    if (token === '(') open.push(index);
    if (token === ')' && open.length) pairs.push([open.pop(), index]);
    isInString ||= Boolean(unclosed);
  }
  return { pairs, depth: open.length, isWhole: !open.length && !isInString };
}

/** The prompt: history, completion and the matching bracket, over a plain text area. */
class Editor {
  static MOST_SUGGESTIONS = 12;

  history = [];
  #parts;
  #assist;
  #onRun;
  /** How far back in the history it is, and what was being typed before that. */
  #recalled = 0;
  #draft = '';

  constructor(parts, { assist, onRun }) {
    this.#parts = parts;
    this.#assist = assist;
    this.#onRun = onRun;
    parts.input.addEventListener('keydown', event => this.#key(event));
    parts.input.addEventListener('input', () => this.#changed());
    document.addEventListener('selectionchange', () => this.#paint());
  }

  get text() {
    return this.#parts.input.value;
  }

  set text(text) {
    this.#parts.input.value = text;
    this.#changed();
  }

  get #before() {
    return this.text.slice(0, this.#parts.input.selectionStart);
  }

  focus() {
    this.#parts.input.focus();
  }

  /** In place of the selection, and of so many characters before it. */
  insert(text, replaced = 0) {
    const { input } = this.#parts;
    input.setRangeText(text, input.selectionStart - replaced, input.selectionEnd, 'end');
    this.focus();
    this.#changed();
  }

  submit() {
    const text = this.text;
    if (!text.trim()) return;
    this.#recalled = 0;
    this.text = '';
    this.#onRun(text);
  }

  remember(input) {
    if (this.history.at(-1) !== input) this.history.push(input);
  }

  recall(step) {
    const recalled = this.#recalled - step;
    if (recalled < 0 || recalled > this.history.length) return;
    if (this.#recalled === 0) this.#draft = this.text;
    this.#recalled = recalled;
    this.text = recalled === 0 ? this.#draft : this.history.at(-recalled);
  }

  #key(event) {
    if (event.isComposing || event.altKey) return;
    const isPlain = !event.shiftKey && !event.ctrlKey && !event.metaKey;
    if (event.key === 'Enter') {
      if (!event.shiftKey && (!isPlain || bracketsOf(this.text).isWhole)) this.submit();
      else this.insert(`\n${'  '.repeat(bracketsOf(this.#before).depth)}`);
    } else if (event.key === 'ArrowUp' && isPlain && !this.#before.includes('\n')) {
      this.recall(-1);
    } else if (event.key === 'ArrowDown' && isPlain && !this.text.slice(this.#before.length).includes('\n')) {
      this.recall(1);
    } else if (event.key === 'Tab' && isPlain && /[^\s()'"]$/.test(this.#before)) {
      // Anywhere but after a word, Tab leaves the field as it does on any page.
      this.#complete();
    } else {
      return;
    }
    event.preventDefault();
  }

  async #complete() {
    const before = this.#before;
    const { word, matches = [] } = await this.#assist(before);
    if (before !== this.#before || !matches.length) return;
    let common = matches[0];
    while (!matches.every(match => match.startsWith(common))) common = common.slice(0, -1);
    if (matches.length === 1) this.insert(`${common} `, word.length);
    else if (common.length > word.length) this.insert(common, word.length);
    else this.#parts.suggestions.firstChild?.focus();
  }

  /** Offers some inputs, until the next key. */
  suggest(texts, replaced = 0) {
    const button = text => element('button', { onclick: () => this.insert(text, replaced) }, text.trim());
    this.#parts.suggestions.replaceChildren(...texts.slice(0, Editor.MOST_SUGGESTIONS).map(button));
  }

  async #changed() {
    this.#paint();
    const before = this.#before;
    const { word, matches, usage } = before ? await this.#assist(before) : {};
    if (before !== this.#before) return;
    this.#parts.usage.textContent = usage ?? '';
    this.suggest(word ? matches.map(match => `${match} `) : [], word?.length);
  }

  #paint() {
    const text = this.text;
    const cursor = this.#before.length;
    const { pairs } = bracketsOf(text);
    const pair = [cursor - 1, cursor].map(at => pairs.find(pair => pair.includes(at))).find(Boolean);
    const [open, close] = pair ?? [];
    const pieces = pair
      ? [text.slice(0, open), element('mark', {}, '('), text.slice(open + 1, close), element('mark', {}, ')'), text.slice(close + 1)]
      : [text];
    this.#parts.backdrop.replaceChildren(...pieces, ' ');
  }
}
