'use strict';

/**
 * The records of the work, in the browser's own database. Each has a key of its own, so two tabs add to the work and
 * neither overwrites the other. Version 1 of a record is `{key, seed}`, `{key, name, bytes}` for an opened file, or
 * `{key, input, outputs, forms}`.
 */
class Store {
  #database;
  #onFailure;
  #count = 0;

  /** `onFailure` is called whenever something could not be kept, as in some private windows. */
  constructor(onFailure) {
    this.#onFailure = onFailure;
    this.#database = new Promise((resolve, reject) => {
      const opening = indexedDB.open('grp', 1);
      opening.onupgradeneeded = () => opening.result.createObjectStore('records', { keyPath: 'key' });
      opening.onsuccess = () => resolve(opening.result);
      opening.onerror = () => reject(opening.error);
    });
  }

  async #transact(mode, act) {
    try {
      const transaction = (await this.#database).transaction('records', mode);
      const request = act(transaction.objectStore('records'));
      transaction.commit();
      return await new Promise((resolve, reject) => {
        transaction.oncomplete = () => resolve(request.result);
        transaction.onabort = () => reject(transaction.error);
      });
    } catch {
      this.#onFailure();
    }
  }

  async all() {
    return (await this.#transact('readonly', records => records.getAll())) ?? [];
  }

  /** Adds a record, or brings it up to date. */
  keep(record) {
    record.key ??= [Date.now(), this.#count++, Math.random()];
    return this.#transact('readwrite', records => records.put(record));
  }

  clear() {
    return this.#transact('readwrite', records => records.clear());
  }
}
