'use strict';

/**
 * @typedef {{key: string, bytes: Bytes}} Segment A part of a saved session. Put end to end, they are that file.
 * @typedef {{key: string, name: string, bytes: Bytes, isOpened: boolean}} KeptFile One that was opened, or written.
 * @typedef {{id: string, seed: number, touched: number, entries: Entry[], image: Segment[], files: KeptFile[]}} State
 *   All of one tab's work. `touched` is the time of its last change.
 * @typedef {{id: string, version: number, seed: number, touched: number, seen: number, entries: string[],
 *   image: string[], files: string[]}} Index A state, with the key of each piece in place of the piece.
 */

function newKey() {
  return crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);
}

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
function resultOf(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/**
 * @param {IDBTransaction} transaction
 * @returns {Promise<unknown>}
 */
function endOf(transaction) {
  return new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = () => reject(transaction.error ?? new Error('the browser gave up'));
  });
}

/**
 * The work of every tab, in the browser's database. A piece never changes, so it is written once and tabs share it.
 * An index and its new pieces are written in one transaction: the log never shows what the values do not have.
 */
class Store {
  static VERSION = 1;
  /** The work of a tab that has not been open for so long is dropped, unless it is the latest. */
  static KEPT_MS = 30 * 24 * 3600 * 1000;

  /** @type {Promise<IDBDatabase>} */
  #database = new Promise(resolve => {
    const opening = indexedDB.open('grp-work', 1);
    opening.onupgradeneeded = () => {
      opening.result.createObjectStore('works', { keyPath: 'id' });
      opening.result.createObjectStore('pieces', { keyPath: 'key' });
    };
    resolve(resultOf(opening));
  });
  /** @type {WeakSet<object>} */
  #written = new WeakSet();

  /** @param {IDBTransactionMode} mode */
  async #begin(mode) {
    const transaction = (await this.#database).transaction(['works', 'pieces'], mode);
    return { transaction, works: transaction.objectStore('works'), pieces: transaction.objectStore('pieces') };
  }

  /**
   * The work with this id, or else the latest. `fault` says why its values cannot be used.
   * @param {string | null} id
   * @returns {Promise<{state: State, fault?: string} | null>}
   */
  async load(id) {
    const { works, pieces } = await this.#begin('readonly');
    /** @type {Index[]} */
    const all = (await resultOf(works.getAll())).sort((a, b) => a.touched - b.touched);
    const index = all.find(index => index.id === id) ?? all.at(-1);
    if (!index) return null;
    const { seed, touched } = index;
    if (index.version !== Store.VERSION) {
      const state = { id: index.id, seed: 0, touched, entries: [], image: [], files: [] };
      return { state, fault: 'it was kept by a newer grp' };
    }
    const read = (/** @type {string[]} */ keys) => Promise.all(keys.map(key => resultOf(pieces.get(key))));
    const found = await Promise.all([index.entries, index.image, index.files].map(read));
    const [entries, image, files] = found.map(some => some.filter(Boolean));
    for (const piece of [...entries, ...image, ...files]) this.#written.add(piece);
    const fault = image.length < index.image.length ? 'a part of it is missing' : undefined;
    return { state: { id: index.id, seed, touched, entries, image, files }, fault };
  }

  /**
   * It fails, and changes nothing, if the store is full or refused.
   * @param {State} state
   */
  async save(state) {
    const { transaction, works, pieces } = await this.#begin('readwrite');
    const all = [...state.entries, ...state.image, ...state.files];
    const [entries, image, files] = [state.entries, state.image, state.files].map(some => some.map(({ key }) => key));
    const before = works.getKey(state.id);
    try {
      for (const piece of all) if (!this.#written.has(piece)) pieces.put(piece);
      works.put({ ...state, version: Store.VERSION, seen: Date.now(), entries, image, files });
    } catch (error) {
      transaction.abort();
      throw error;
    }
    // With `commit`, Firefox would store the index even if a piece found no room.
    await endOf(transaction).catch(async error => {
      // It also lets the next transaction only delete.
      await this.sweep();
      throw error;
    });
    for (const piece of all) this.#written.add(piece);
    if (before.result === undefined) await this.#mend(all);
  }

  /**
   * Another tab may have swept away pieces while no index of this one held them.
   * @param {{key: string}[]} needed
   */
  async #mend(needed) {
    const { transaction, pieces } = await this.#begin('readwrite');
    const present = new Set(await resultOf(pieces.getAllKeys()));
    for (const piece of needed) if (!present.has(piece.key)) pieces.put(piece);
    await endOf(transaction);
  }

  /**
   * Drops the work that is too old or unwanted, and then each piece that no work has.
   * @param {(index: Index) => boolean} [isUnwanted]
   */
  async sweep(isUnwanted) {
    const { transaction, works, pieces } = await this.#begin('readwrite');
    /** @type {Index[]} */
    const all = (await resultOf(works.getAll())).sort((a, b) => a.touched - b.touched);
    // What a newer grp has kept is not understood, and so is left alone.
    if (!isUnwanted && all.some(index => index.version !== Store.VERSION)) return;
    const dropped = all.filter(isUnwanted ?? (index => index !== all.at(-1) && Date.now() - index.seen > Store.KEPT_MS));
    for (const { id } of dropped) works.delete(id);
    const kept = all.filter(index => !dropped.includes(index));
    const needed = new Set(kept.flatMap(({ entries, image, files }) => [...entries, ...image, ...files]));
    for (const key of await resultOf(pieces.getAllKeys())) if (!needed.has(String(key))) pieces.delete(key);
    await endOf(transaction);
  }
}
