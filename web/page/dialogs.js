'use strict';

/** @param {string} id */
const dialog = id => part(id, HTMLDialogElement);
/** @param {string} text */
const quoted = text => `"${text.replace(/["\\]/g, '\\$&')}"`;

/**
 * Shows a script that has come from elsewhere. Nothing runs unless it is asked to.
 * @param {string} title
 * @param {string} script
 * @param {{files?: NamedBytes[], isWhole?: boolean}} [more]
 */
function offer(title, script, { files = [], isWhole = true } = {}) {
  const dismiss = () => {
    part('offer').hidden = true;
    history.replaceState(null, '', location.href.split('#')[0]);
    editor.focus();
  };
  const accept = (/** @type {() => unknown} */ then) => () => {
    dismiss();
    files.forEach(({ name, bytes }) => keepFile(name, bytes));
    then();
  };
  part('offer-title').textContent = title;
  part('offer-text').textContent = script;
  part('offer-files').textContent = files.length ? `It comes with ${files.map(file => file.name).join(', ')}.` : '';
  part('offer-run').hidden = !isWhole;
  part('offer-run').onclick = accept(() => run(script));
  part('offer-edit').onclick = accept(() => editor.append(script));
  part('offer-dismiss').onclick = dismiss;
  part('offer').hidden = false;
  part('offer-text').focus();
  log.follow();
}

function offerLink() {
  const link = Link.unpack(location.hash);
  if (link?.isWhole) offer('This link carries a script. It has not been run.', link.script, link);
  else if (link) offer('This link is damaged, or was cut short. Here is what it has.', link.script, link);
}

/**
 * Gives its text, if it has any.
 * @param {string} name
 * @param {Bytes} bytes
 */
async function keepFile(name, bytes) {
  const { text, notices } = await work.open(name, bytes);
  log.show(notices);
  return text;
}

/** @param {File} file */
async function openFile(file) {
  const text = await keepFile(file.name, new Uint8Array(await file.arrayBuffer()));
  const name = quoted(file.name);
  if (/\.grp$/i.test(file.name) && typeof text === 'string') {
    // A lesson's text has its solutions.
    return offer(`${file.name} has not been run.`, /^\(exercise\s/m.test(text) ? `(lesson ${name})` : text.replace(/\r\n?/g, '\n'));
  }
  const code = /\.session$/i.test(file.name) ? `(load-session ${name})` : `(use (read-group ${name})) (describe)`;
  if (editor.text.trim()) return offer(`${file.name} is open. This reads it.`, code);
  editor.text = code;
  editor.focus();
}

async function showSaving() {
  const button = part('save-group', HTMLButtonElement);
  const name = part('group-name', HTMLInputElement);
  part('group-saved').textContent = '';
  button.disabled = false;
  dialog('saving').showModal();
  const { variable, text } = await work.ask({ kind: 'group' });
  part('group-saved').textContent = text ? `It is ${variable ? `${variable}: ` : ''}${text}.` : 'There is no current group: (use G) chooses one.';
  button.disabled = !text;
  // A name that the user has typed stays.
  if (name.value === name.defaultValue) name.value = name.defaultValue = `${variable?.replace(/[^\w-]/g, '') || 'group'}.g`;
}

/** @param {string} code It writes one file. */
async function saveBy(code) {
  dialog('saving').close();
  (await run(code)).querySelector('a')?.click();
}

function saveGroup() {
  const name = part('group-name', HTMLInputElement).value.trim();
  return saveBy(`(${/\.svg$/i.test(name) ? 'draw-table' : 'write-group'} ${quoted(name)})`);
}

function saveScript() {
  dialog('saving').close();
  downloadLink('script.grp', needing(work.openedFiles.map(file => file.name), work.script)).click();
}

function showSharing() {
  const typed = editor.text.trim();
  const files = work.openedFiles.filter(({ name }) => !typed || typed.includes(name));
  const { fragment, carried, lacking } = Link.pack(typed || work.script, files);
  const link = part('link', HTMLInputElement);
  link.value = location.href.split('#')[0] + fragment;
  part('link-has').textContent = [
    typed ? 'It carries what is in the prompt, and none of your definitions.' : 'It carries all that has run, with its comments and its seed.',
    carried.length ? `It has ${carried.join(', ')} too.` : '',
    lacking.length ? `It has no room for ${lacking.join(', ')}: send that with it.` : '',
  ].join(' ');
  part('copy').textContent = 'Copy';
  dialog('sharing').showModal();
  link.select();
}

async function copyLink() {
  const link = part('link', HTMLInputElement);
  link.focus();
  link.select();
  // A page on a plain http host has only the old command.
  const isCopied = document.execCommand('copy') || (await navigator.clipboard?.writeText(link.value).then(() => true, () => false));
  part('copy').textContent = isCopied ? 'Copied' : 'Press Ctrl-C';
}

/** @param {boolean} isForEveryTab */
async function forget(isForEveryTab) {
  dialog('clearing').close();
  editor.history = new InputHistory();
  editor.focus();
  const shown = [...part('log').children];
  await work.clear(isForEveryTab);
  shown.forEach(entry => entry.remove());
}
