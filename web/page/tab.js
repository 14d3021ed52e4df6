'use strict';

/** @typedef {{key: string, input: string}} Waiting An input that has not ended. Its entry will have this key. */

/** What a tab remembers across a reload, and hands to a duplicate of itself. A browser may refuse all of it. */
class Tab {
  /** The id of its work, if it has had any. */
  id = Tab.#read('work');
  /** A page that did not say that it was leaving may still be open, in the tab that this one is a duplicate of. */
  ownsWork = Tab.#read('state') === 'left';
  draft = Tab.#read('draft') ?? '';
  /** @type {Waiting[]} */
  waiting = JSON.parse(Tab.#read('waiting') ?? '[]');

  constructor() {
    this.remember('state', 'open');
    addEventListener('pageshow', () => this.remember('state', 'open'));
    // Until it has work of its own, the id that it remembers is another tab's.
    addEventListener('pagehide', () => this.ownsWork && this.remember('state', 'left'));
  }

  /** @param {string} id */
  own(id) {
    [this.id, this.ownsWork] = [id, true];
    this.remember('work', id);
  }

  /** @param {Waiting[]} waiting */
  wait(waiting) {
    this.waiting = waiting;
    this.remember('waiting', JSON.stringify(waiting));
  }

  /** @param {string} name */
  static #read(name) {
    try {
      return sessionStorage.getItem(name);
    } catch {
      return null;
    }
  }

  /**
   * @param {string} name
   * @param {string} text
   */
  remember(name, text) {
    try {
      sessionStorage.setItem(name, text);
    } catch {
      // A browser that refuses this refuses the store too, and that is reported.
    }
  }
}
