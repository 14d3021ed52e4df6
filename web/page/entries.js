'use strict';

/** Text goes in as text, never as markup. */
function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function downloadLink(name, content) {
  const href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  return element('a', { href, download: name.split('/').at(-1) }, `Download ${name}`);
}

/** Each picture has a tree of its own, so the names of its arrowheads and styles meet no other's. */
function picture(svg) {
  const frame = element('div', { className: 'picture', role: 'img', ariaLabel: 'A picture' });
  const drawing = new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement;
  drawing.setAttribute('style', 'display:block;max-width:100%;height:auto');
  frame.attachShadow({ mode: 'open' }).append(drawing);
  return frame;
}

/** The interpreter escapes every name in a table, a picture or a document; and the page's policy runs no script in one. */
function outputElement({ kind, text, bytes }) {
  switch (kind) {
    case 'table': return element('div', { className: 'table', innerHTML: text });
    case 'picture': return picture(text);
    case 'document': return element('iframe', { sandbox: '', srcdoc: text, title: 'A report' });
    case 'file': return element('div', {}, downloadLink(text, bytes));
    default: return element('pre', { className: kind }, text);
  }
}

/** Adds an input to the log, and gives the function that adds its outputs. */
function addEntry(log, input) {
  const entry = element('div', { className: 'entry' }, element('pre', { className: 'input' }, input));
  log.append(entry);
  return output => {
    if (output.kind === 'text' && entry.lastChild.className === 'text') entry.lastChild.append(output.text);
    else entry.append(outputElement(output));
  };
}

/** How many characters fit across the log. */
function columnsOf(log) {
  const SAMPLE = 100;
  const ruler = element('span', { style: 'position:absolute;visibility:hidden;white-space:pre' }, '0'.repeat(SAMPLE));
  log.append(ruler);
  const columns = Math.floor((SAMPLE * log.clientWidth) / ruler.offsetWidth);
  ruler.remove();
  return Math.max(30, columns);
}
