'use strict';

/** One input in the log. Each answer stands under the form that gave it. */
class EntryView {
  element = element('div', { className: 'entry' });
  #input;
  /** Where the part of the input starts that has no answer under it yet, and the element that shows that part. */
  #start = 0;
  /** @type {HTMLElement | null} */
  #rest;

  /** @param {string} input */
  constructor(input) {
    this.#input = input;
    this.#rest = input ? this.element.appendChild(element('pre', { className: 'input' }, input)) : null;
  }

  /** @param {Output} output */
  add(output) {
    this.#part(output.after || this.#input.length);
    const last = this.#rest ? this.#rest.previousElementSibling : this.element.lastElementChild;
    if (output.kind === 'text' && last?.className === 'text') last.append(flowing(output.text));
    else this.element.insertBefore(outputElement(output), this.#rest);
  }

  /**
   * Parts the input after a form, and after a comment on the same line.
   * @param {number} end
   */
  #part(end) {
    if (!this.#rest || end <= this.#start) return;
    const later = this.#input.slice(end).replace(/^[ \t]*(;.*)?(\s*\n)?/, '');
    const hasMore = /^\s*[^\s;]/m.test(later);
    const next = hasMore ? this.#input.length - later.length : this.#input.length;
    this.#rest.textContent = this.#input.slice(this.#start, next).trimEnd();
    this.#start = next;
    this.#rest = hasMore ? this.element.appendChild(element('pre', { className: 'input' }, later)) : null;
  }

  /** @param {Entry['ending']} ending */
  end(ending) {
    if (ending !== 'done') this.#rest?.classList.add('not-run');
    this.element.dataset.ending = ending;
  }
}

/** The inputs and their answers. Its end stays in view, until the reader scrolls up or opens something. */
class Log {
  /** After a reload so many entries are shown, and so many more on request. */
  static PAGE = 100;

  #element;
  #scroller;
  #rerun;
  #isFollowing = false;

  /**
   * @param {HTMLElement} log
   * @param {HTMLElement} scroller
   * @param {(input: string) => void} rerun
   */
  constructor(log, scroller, rerun) {
    this.#element = log;
    this.#scroller = scroller;
    this.#rerun = rerun;
    const watcher = new ResizeObserver(() => this.keepUp());
    [log, scroller].forEach(box => watcher.observe(box));
    let top = 0;
    scroller.addEventListener('scroll', () => {
      const isAtEnd = scroller.scrollHeight - scroller.scrollTop - scroller.clientHeight < 2;
      if (isAtEnd || scroller.scrollTop < top) this.#isFollowing = isAtEnd;
      top = scroller.scrollTop;
    });
    const stay = (/** @type {Event} */ { target }) => target instanceof HTMLButtonElement && (this.#isFollowing = false);
    log.addEventListener('click', stay, { capture: true });
  }

  keepUp() {
    if (this.#isFollowing) this.follow();
  }

  follow() {
    this.#isFollowing = true;
    this.#scroller.scrollTop = this.#scroller.scrollHeight;
  }

  /** @param {string} input */
  begin(input) {
    const view = new EntryView(input);
    this.#element.append(view.element);
    this.follow();
    return view;
  }

  /**
   * Shows entries that have ended, above those that have not.
   * @param {Entry[]} entries
   */
  show(entries) {
    if (!entries.length) return;
    this.#element.insertBefore(this.#lastPage(entries), this.#element.querySelector('.entry:not([data-ending])'));
    this.follow();
  }

  /** @param {Entry[]} entries */
  #lastPage(entries) {
    const page = document.createDocumentFragment();
    const earlier = entries.slice(0, -Log.PAGE);
    const more = element('button', { onclick: () => more.replaceWith(this.#lastPage(earlier)) }, `Show earlier inputs (${earlier.length})`);
    if (earlier.length) page.append(more);
    for (const { input, outputs, ending } of entries.slice(earlier.length)) {
      const view = new EntryView(input);
      outputs.forEach(output => view.add(output));
      view.end(ending);
      if (ending === 'dropped') view.element.append(element('button', { onclick: () => this.#rerun(input) }, 'Run it now'));
      page.append(view.element);
    }
    return page;
  }

  /** How many characters fit across it. */
  get columns() {
    const SAMPLE = 100;
    const ruler = element('span', { style: 'position:fixed;visibility:hidden;white-space:pre' }, '0'.repeat(SAMPLE));
    this.#element.append(ruler);
    const columns = Math.floor((SAMPLE * this.#element.clientWidth) / ruler.offsetWidth);
    ruler.remove();
    return Math.max(30, columns);
  }
}
