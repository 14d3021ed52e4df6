'use strict';

/**
 * What the first page stored, in the store `records` of the database `grp`. It has inputs and no values, so they are
 * run once more. A form was marked as skipped if it was slow and seemed to define nothing.
 * @typedef {{seed?: number, name?: string, bytes?: Bytes, input?: string, outputs?: Output[],
 *   forms?: {text: string, isSkipped: boolean}[]}} OldRecord
 */
class OldRecords {
  /**
   * @template T
   * @param {(records: IDBObjectStore) => IDBRequest<T>} ask
   * @returns {Promise<T | undefined>} nothing, if there is no such database
   */
  static async #use(ask) {
    try {
      const opening = indexedDB.open('grp');
      opening.onupgradeneeded = () => opening.transaction?.abort();
      opening.addEventListener('error', event => event.preventDefault());
      const database = await resultOf(opening);
      return await resultOf(ask(database.transaction('records', 'readwrite').objectStore('records'))).finally(() => database.close());
    } catch {
      return undefined;
    }
  }

  /** @returns {Promise<OldRecord[]>} */
  static async read() {
    return (await OldRecords.#use(records => records.getAll())) ?? [];
  }

  static clear() {
    return OldRecords.#use(records => records.clear());
  }

  /**
   * @param {OldRecord} record
   * @returns {Entry}
   */
  static entry({ input = '', outputs = [], forms = [] }) {
    const hasFailed = outputs.some(({ kind, text }) => kind === 'error' || (kind === 'note' && text.startsWith('Stopped.')));
    const isWhole = !hasFailed && forms.length > 0 && input.includes(forms[forms.length - 1].text);
    const script = isWhole ? input : forms.map(form => form.text).join('\n');
    return { key: newKey(), input, outputs, script, ending: hasFailed ? 'failed' : 'done' };
  }
}
