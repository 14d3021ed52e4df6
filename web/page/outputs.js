'use strict';

/** In a line of text, this stands between a lead and a paragraph that is to be filled. */
const FLOW = '\x1F';
/** A longer lead is a term, and on a narrow screen its meaning goes under it. */
const LONGEST_LEAD = 14;
/** A picture with a longer text is shown as an image, which the page does not lay out piece by piece. */
const LARGEST_INLINE = 300_000;

/**
 * Text goes in as text, never as markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, unknown>} [properties]
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
function element(tag, properties = {}, ...children) {
  const made = document.createElement(tag);
  Object.assign(made, properties).append(...children);
  return made;
}

/**
 * @template {HTMLElement} [Kind=HTMLElement]
 * @param {string} id
 * @param {new () => Kind} [kind]
 */
function part(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof (kind ?? HTMLElement))) throw new Error(`the page has no ${id}`);
  return /** @type {Kind} */ (found);
}

/**
 * @param {string} name
 * @param {BlobPart} content
 */
function downloadLink(name, content, label = `Download ${name}`) {
  const href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  return element('a', { href, download: name.split('/').at(-1) }, label);
}

/**
 * The browser fills the paragraphs, and so does it again whenever the width changes.
 * @param {string} text
 */
function flowing(text) {
  const filled = document.createDocumentFragment();
  for (const piece of text.includes(FLOW) ? text.split(/(?<=\n)/) : [text]) {
    const at = piece.indexOf(FLOW);
    const [lead, rest] = [piece.slice(0, at), piece.slice(at + 1)];
    if (at < 0) filled.append(piece);
    else if (at > LONGEST_LEAD) filled.append(element('span', { className: 'term' }, element('span', {}, lead), element('span', {}, rest)));
    else filled.append(element('span', { className: 'hanging', style: `--lead: ${at}ch` }, lead + rest));
  }
  return filled;
}

/**
 * Each picture has a tree of its own, so the names of its arrowheads and styles meet no other's.
 * @param {string} svg
 */
function picture(svg) {
  const frame = element('div', { className: 'picture', role: 'img', ariaLabel: 'A picture' });
  if (svg.length > LARGEST_INLINE) {
    frame.append(element('img', { alt: '', src: URL.createObjectURL(new Blob([svg], { type: 'image/svg+xml' })) }));
  } else {
    const drawing = new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement;
    drawing.setAttribute('style', 'display:block;width:var(--width);max-width:var(--most-width);height:auto');
    frame.attachShadow({ mode: 'open' }).append(drawing);
  }
  const [width, height] = ['width', 'height'].map(side => Number(RegExp(`<svg[^>]* ${side}="([\\d.]+)`).exec(svg)?.[1]));
  frame.style.cssText = `--own-width: ${width}px; --shape: ${width / height}`;
  return frame;
}

/** @param {string} html */
function report(html) {
  return element('iframe', { sandbox: '', srcdoc: html, title: 'A report' });
}

/**
 * The page's own script drives it, since the one in the document may not run here.
 * @param {string} html
 */
function explorer(html) {
  const frame = element('div', { className: 'explorer' });
  const parsed = new DOMParser().parseFromString(html, 'text/html');
  const tree = frame.attachShadow({ mode: 'open' });
  tree.append(...parsed.querySelectorAll('head style, main'));
  tree.querySelectorAll('main').forEach(main => new Explorer(main));
  return frame;
}

/**
 * @param {(text: string) => HTMLElement} draw
 * @param {string} text
 * @param {string} name
 */
function figure(draw, text, name) {
  const enlarge = () => {
    part('enlarged-figure').replaceChildren(draw(text));
    part('enlarged', HTMLDialogElement).showModal();
  };
  const tools = element('figcaption', {}, downloadLink(name, text, 'Download'), element('button', { onclick: enlarge }, 'Enlarge'));
  return element('figure', {}, draw(text), tools);
}

/**
 * @param {string} text
 * @param {string} unfolded
 */
function cutValue(text, unfolded) {
  const value = element('pre', { className: 'value' }, text);
  const toggle = () => {
    const isOpening = button.ariaExpanded === 'false';
    [value.textContent, button.textContent] = isOpening ? [unfolded, 'Show less'] : [text, 'Show all'];
    button.ariaExpanded = String(isOpening);
    if (!isOpening) button.scrollIntoView({ block: 'nearest' });
  };
  const button = element('button', { onclick: toggle, ariaExpanded: 'false' }, 'Show all');
  return element('div', {}, value, button);
}

/**
 * The interpreter escapes every name in a table, a picture or a document; and the page's policy runs no script in one.
 * @param {Output} output
 */
function outputElement({ kind, text, bytes, unfolded }) {
  if (bytes) return element('div', { className: 'file' }, downloadLink(text, bytes));
  if (unfolded) return cutValue(text, unfolded);
  switch (kind) {
    case 'table': return element('div', { className: 'table', innerHTML: text.replaceAll(FLOW, '') });
    case 'picture': return figure(picture, text, 'picture.svg');
    case 'document': return figure(report, text, 'report.html');
    case 'explorer': return figure(explorer, text, 'explore.html');
    default: return element('pre', { className: kind === 'unkept' ? 'note unkept' : kind }, flowing(text));
  }
}
