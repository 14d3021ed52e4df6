'use strict';

/**
 * A link is `#script=:LENGTH:SCRIPT`, and then `&NAME=BYTES` for each file. The script and the names are
 * percent-encoded, and the bytes are in base 64 for URLs. The length is that of all after it, once decoded, so a link
 * that has been cut is known. The first page's links have the script alone.
 * @typedef {{name: string, bytes: Bytes}} NamedBytes
 */
class Link {
  static START = '#script=';
  /** The most bytes of files that one carries, since mail and chat programs cut a long link. */
  static MOST_FILE_BYTES = 16_000;

  /**
   * Those programs also end a link at a bracket or a quote, and leave off a last dot.
   * @param {string} text
   */
  static #encoded(text) {
    return encodeURIComponent(text.toWellFormed()).replace(/[()'*!]|[.~_-]$/g, c => `%${c.charCodeAt(0).toString(16)}`);
  }

  /**
   * The files that the script names go first.
   * @param {string} script
   * @param {NamedBytes[]} files
   * @returns {{fragment: string, carried: string[], lacking: string[]}}
   */
  static pack(script, files) {
    const rank = (/** @type {NamedBytes} */ { name }) => Number(!script.includes(name));
    let room = Link.MOST_FILE_BYTES;
    const carried = files.toSorted((a, b) => rank(a) - rank(b)).filter(({ bytes }) => bytes.length <= room && (room -= bytes.length) >= 0);
    const lacking = files.filter(file => !carried.includes(file)).map(file => file.name);
    const base64 = (/** @type {Bytes} */ bytes) => btoa(String.fromCharCode(...bytes)).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
    const packed = Link.#encoded(needing(lacking, script)) + carried.map(({ name, bytes }) => `&${Link.#encoded(name)}=${Link.#encoded(base64(bytes))}`).join('');
    return { fragment: `${Link.START}:${decodeURIComponent(packed).length}:${packed}`, carried: carried.map(file => file.name), lacking };
  }

  /**
   * Of a damaged link, it gives as much of the script as can be read.
   * @param {string} fragment
   * @returns {{script: string, files: NamedBytes[], isWhole: boolean} | null}
   */
  static unpack(fragment) {
    if (!fragment.startsWith(Link.START)) return null;
    const body = fragment.slice(Link.START.length);
    const [header = '', length] = /^:(\d*):?/.exec(body) ?? [];
    const [packed, ...attached] = header ? body.slice(header.length).split('&') : [body];
    const file = (/** @type {string} */ text) => {
      const [name, base64] = text.split('=').map(decodeURIComponent);
      return { name, bytes: Uint8Array.from(atob(base64.replaceAll('-', '+').replaceAll('_', '/')), c => c.charCodeAt(0)) };
    };
    try {
      const script = decodeURIComponent(packed);
      const isWhole = header ? String(decodeURIComponent(body).length - header.length) === length : bracketsOf(script).isWhole;
      return { script, files: isWhole ? attached.map(file) : [], isWhole };
    } catch {
      return { script: new URLSearchParams(`script=${packed.replace(/%.?$/, '')}`).get('script') ?? packed, files: [], isWhole: false };
    }
  }
}

/**
 * A script, after a comment on the files that do not come with it.
 * @param {string[]} names
 * @param {string} script
 */
function needing(names, script) {
  return names.length ? `; It may need these files, which do not come with it: ${names.join(', ').replaceAll('\n', ' ')}\n${script}` : script;
}
