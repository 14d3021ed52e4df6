'use strict';

const EXAMPLES = [
  ['The symmetries of a square', '(use (D4)) (show-table)'],
  ['Its subgroups', '(draw-lattice (D4))'],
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
const FRAGMENT = '#script=';
/** A job that ends sooner than this shows no Stop button. */
const QUIET_MS = 150;

const part = id => document.getElementById(id);
const log = part('log');
const scroller = document.querySelector('main');
let isUnkept = false;
let stopTimer;

function showStatus(status) {
  const showStop = isBusy => {
    const hadFocus = document.activeElement === part(isBusy ? 'run' : 'stop');
    [part('stop').hidden, part('run').hidden] = [!isBusy, isBusy];
    if (hadFocus) part(isBusy ? 'stop' : 'run').focus();
  };
  part('status').textContent = status ? `${status}…` : isUnkept ? 'This browser is not keeping the work: save it before you leave.' : '';
  if (status !== null) {
    stopTimer ??= setTimeout(showStop, QUIET_MS, true);
  } else {
    stopTimer = clearTimeout(stopTimer);
    showStop(false);
  }
}

const work = new Work(new Store(() => (isUnkept = true)), showStatus);
const editor = new Editor(
  { input: part('input'), backdrop: part('backdrop'), usage: part('usage'), suggestions: part('suggestions') },
  { assist: text => work.assist(text), onRun: run },
);

async function run(input) {
  editor.remember(input);
  const add = addEntry(log, input);
  const entry = log.lastChild;
  // The end of the answer is shown, but never at the cost of its start.
  const follow = () => (scroller.scrollTop = entry.offsetTop - scroller.offsetTop);
  follow();
  const answer = await work.run(input, columnsOf(log), output => {
    add(output);
    follow();
  });
  if (!editor.text && answer.corrected) editor.suggest([answer.corrected]);
  else if (!editor.text && /\(answer\s+…\)/.test(entry.textContent)) editor.suggest(['(answer ', '(hint)', '(next)']);
  entry.dataset.ending = answer.ending;
  return entry;
}

function choices(list, items) {
  const choose = code => {
    part('choose').close();
    // On a phone that would raise the keyboard over the answer.
    if (!matchMedia('(pointer: coarse)').matches) editor.focus();
    run(code);
  };
  const item = ([title, code]) => element('li', {}, element('button', { onclick: () => choose(code) }, title, element('code', {}, code)));
  list.replaceChildren(...items.map(item));
}

function chooseAmong(title, items) {
  part('choose-title').textContent = title;
  choices(part('choose-list'), items);
  part('choose').showModal();
}

/** Shows a script that has come from elsewhere. Nothing runs unless it is asked to. */
function offer(title, script) {
  const settle = then => () => {
    part('offer').hidden = true;
    history.replaceState(null, '', location.href.split('#')[0]);
    editor.focus();
    then();
  };
  part('offer-title').textContent = title;
  part('offer-text').textContent = script;
  part('offer-run').onclick = settle(() => run(script));
  part('offer-edit').onclick = settle(() => (editor.text = script));
  part('offer-dismiss').onclick = settle(() => {});
  part('offer').hidden = false;
  part('offer-text').focus();
  part('offer').scrollIntoView();
}

function offerLink() {
  if (!location.hash.startsWith(FRAGMENT)) return;
  const packed = location.hash.slice(FRAGMENT.length);
  try {
    offer('This link carries a script. It has not been run.', decodeURIComponent(packed));
  } catch {
    offer('This link is damaged, perhaps cut short. Here is what it has.', packed);
  }
}

const quoted = text => `"${text.replace(/["\\]/g, '\\$&')}"`;

async function openFile(file) {
  const text = await work.open(file.name, new Uint8Array(await file.arrayBuffer()));
  if (/\.grp$/i.test(file.name) && text !== null) return offer(`${file.name} has not been run.`, text);
  editor.text = `(use (read-group ${quoted(file.name)})) (describe)`;
  editor.focus();
}

function link() {
  // Mail and chat programs end a link at a bracket or a quote.
  const packed = encodeURIComponent(editor.text.trim() || work.script).replace(/[()'*!]/g, c => `%${c.charCodeAt(0).toString(16)}`);
  return location.href.split('#')[0] + FRAGMENT + packed;
}

const commands = {
  run: () => editor.submit(),
  stop: () => work.stop(),
  examples: () => chooseAmong('Examples', EXAMPLES),
  lessons: async () => {
    const { titles } = await work.lessons();
    chooseAmong('A first course in groups', titles.map((title, at) => [title, `(lesson ${at + 1})`]));
  },
  open: () => part('file').click(),
  save: () => part('saving').showModal(),
  'save-script': () => {
    part('saving').close();
    downloadLink('script.grp', work.script).click();
  },
  'save-group': async () => {
    part('saving').close();
    (await run(`(write-group ${quoted(part('group-name').value)})`)).querySelector('a')?.click();
  },
  share: () => {
    part('link').value = link();
    part('copy').textContent = 'Copy';
    part('sharing').showModal();
    part('link').select();
  },
  copy: async () => {
    part('link').select();
    await navigator.clipboard?.writeText(part('link').value).then(() => (part('copy').textContent = 'Copied'), () => {});
  },
  clear: () => part('clearing').showModal(),
  forget: async () => {
    part('clearing').close();
    await work.clear();
    log.replaceChildren();
    editor.history = [];
    editor.focus();
  },
};

for (const [id, command] of Object.entries(commands)) part(id).onclick = command;
for (const button of document.querySelectorAll('[data-close]')) button.onclick = () => button.closest('dialog').close();
for (const key of part('touch-keys').children) {
  // The keyboard stays up.
  key.onpointerdown = event => event.preventDefault();
  key.onclick = () => (key.dataset.text ? editor.insert(key.dataset.text) : editor.recall(Number(key.dataset.step)));
}
part('file').onchange = ({ target }) => target.files[0] && openFile(target.files[0]).finally(() => (target.value = ''));
addEventListener('keydown', event => event.key === 'Escape' && !document.querySelector('dialog[open]') && work.stop());
addEventListener('hashchange', offerLink);
addEventListener('dragover', event => event.dataTransfer.types.includes('Files') && event.preventDefault());
addEventListener('drop', event => {
  if (!event.dataTransfer.files[0]) return;
  event.preventDefault();
  openFile(event.dataTransfer.files[0]);
});
// What is half typed survives a reload too.
addEventListener('pagehide', () => sessionStorage.setItem('draft', editor.text));

choices(part('first-examples'), EXAMPLES.slice(0, FIRST_EXAMPLES));
work
  .load(entries => {
    const typedMeanwhile = [...log.children];
    for (const { input, outputs } of entries) outputs.forEach(addEntry(log, input));
    log.append(...typedMeanwhile);
    editor.history.unshift(...entries.map(entry => entry.input));
    scroller.scrollTop = entries.length ? scroller.scrollHeight : 0;
    offerLink();
  })
  .catch(error => (part('status').textContent = `grp cannot start in this browser: ${error.message}`));
editor.text ||= sessionStorage.getItem('draft') ?? '';
