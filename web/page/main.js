'use strict';

const EXAMPLES = [
  ['The symmetries of a square', '(use (D4)) (show-table)'],
  ['Its subgroups', '(draw-lattice (D4))'],
  ['A formula, as a book prints it', '{x in U(20) | |x| = 4}'],
  ['A group to explore', '(explore (alternating 4))'],
  ['A Cayley graph', '(draw-cayley-graph (alternating 4))'],
  ['A product, with its working', '(explain (* (1,2) (2,3)))'],
  ['A character table', '(show-characters (alternating 5))'],
  ["The positions of Rubik's cube", '(order (rubik))'],
  ['The groups of order 8', '(map structure (small-groups 8))'],
  ['Conjugacy classes', '(classes (symmetric 4))'],
  ['One screen on a group', '(describe (mathieu 11))'],
  ['A group from a presentation', '(structure (presentation "<a,b | a^2, b^3, (ab)^5>"))'],
  ['Necklaces of six beads in two colours', '(count-colorings (dihedral 6) 2)'],
  ['A page on a group', '(report (quaternion))'],
];
const FIRST_EXAMPLES = 6;
/** A job that ends sooner than this shows no Stop button. */
const QUIET_MS = 150;

/** @type {number | undefined} */
let stopTimer;

/** On a phone that would raise the keyboard over the answer. */
function returnFocus() {
  if (!matchMedia('(pointer: coarse)').matches) editor.focus();
}

/** @param {string | null} status */
function showStatus(status) {
  part('status').textContent = status ? `${status}…` : work.isKept ? '' : 'Not kept: save before you leave.';
  if (status !== null) {
    stopTimer ??= setTimeout(() => (part('stop').hidden = false), QUIET_MS);
  } else {
    clearTimeout(stopTimer);
    stopTimer = undefined;
    if (document.activeElement === part('stop')) returnFocus();
    part('stop').hidden = true;
  }
}

const tab = new Tab();
const work = new Work(tab, showStatus);
const log = new Log(part('log'), part('scroller'), run);
const editor = new Editor({ assist: text => work.ask({ kind: 'assist', text }), onRun: run });

/** The buttons of a lesson, for as long as an exercise waits. */
async function offerAnswers() {
  const { hasExercise } = await work.ask({ kind: 'lessons' });
  if (hasExercise && !editor.text) editor.suggest(['(answer ', '(hint)', '(next)']);
}

/** @param {string} input */
async function run(input) {
  editor.history.remember(input);
  const view = log.begin(input);
  const { corrected, ending = 'done' } = await work.run(input, log.columns, output => view.add(output));
  if (!editor.text && corrected) editor.suggest([corrected]);
  else offerAnswers();
  view.end(ending);
  log.keepUp();
  return view.element;
}

/**
 * @param {HTMLElement} list
 * @param {string[][]} items each a title and its code
 */
function choices(list, items) {
  const choose = (/** @type {string} */ code) => {
    dialog('choose').close();
    returnFocus();
    run(code);
  };
  const button = (/** @type {string[]} */ [title, code]) => element('button', { onclick: () => choose(code) }, title, element('code', {}, code));
  list.replaceChildren(...items.map(item => element('li', {}, button(item))));
}

/**
 * @param {string} title
 * @param {string[][]} items
 */
function chooseAmong(title, items) {
  part('choose-title').textContent = title;
  choices(part('choose-list'), items);
  dialog('choose').showModal();
}

const commands = {
  run: () => {
    editor.submit();
    returnFocus();
  },
  stop: () => {
    work.stop();
    returnFocus();
  },
  examples: () => chooseAmong('Examples', EXAMPLES),
  lessons: async () => {
    const { titles = [] } = await work.ask({ kind: 'lessons' });
    chooseAmong('A first course in groups', titles.map((title, at) => [title, `(lesson ${at + 1})`]));
  },
  open: () => part('file').click(),
  save: showSaving,
  'save-script': saveScript,
  'save-session': () => saveBy('(save-session "work.session")'),
  'save-group': saveGroup,
  share: showSharing,
  copy: copyLink,
  clear: () => dialog('clearing').showModal(),
  forget: () => forget(false),
  'forget-all': () => forget(true),
};

for (const [id, command] of Object.entries(commands)) part(id).onclick = command;
for (const button of document.querySelectorAll('[data-close]')) button.addEventListener('click', () => button.closest('dialog')?.close());
dialog('enlarged').onclose = () => part('enlarged-figure').replaceChildren();
for (const key of part('touch-keys').querySelectorAll('button')) {
  key.onclick = () => (key.dataset.text ? editor.insert(key.dataset.text) : editor.recall(Number(key.dataset.step)));
}
// A phone's keyboard stays up.
for (const id of ['touch-keys', 'run', 'stop']) part(id).onpointerdown = event => event.preventDefault();
const chooser = part('file', HTMLInputElement);
chooser.onchange = async () => {
  for (const file of [...(chooser.files ?? [])]) await openFile(file);
  chooser.value = '';
};
addEventListener('keydown', ({ key, ctrlKey }) => {
  const isCopying = editor.hasSelection || getSelection()?.type === 'Range';
  if ((key === 'Escape' || (key === 'c' && ctrlKey && !isCopying)) && !document.querySelector('dialog[open]')) work.stop();
});
addEventListener('hashchange', offerLink);
addEventListener('dragover', event => event.dataTransfer?.types.includes('Files') && event.preventDefault());
addEventListener('drop', async event => {
  const files = [...(event.dataTransfer?.files ?? [])];
  if (files.length) event.preventDefault();
  for (const file of files) await openFile(file);
});
// What is half typed survives a reload too.
addEventListener('pagehide', () => tab.remember('draft', editor.text));

choices(part('first-examples'), EXAMPLES.slice(0, FIRST_EXAMPLES));
editor.text ||= tab.draft;
offerLink();
work
  .load(entries => {
    log.show(entries);
    editor.history.inputs.unshift(...entries.map(entry => entry.input).filter(Boolean));
  })
  .then(offerAnswers)
  .catch(error => (part('status').textContent = `grp cannot start in this browser: ${error.message}`));
