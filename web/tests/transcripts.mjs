// The transcripts and the manual's examples, through the page's own interpreter. `tests/suite/transcripts.rs` has the format.
import assert from 'node:assert/strict';
import { readFile, readdir } from 'node:fs/promises';
import { test } from 'node:test';
import { PROJECT, visit } from './browser.mjs';

const PROMPT = 'grp> ';
const isOpen = code => code.split('(').length > code.split(')').length;
const tidy = text => text.split('\n').map(line => line.trimEnd()).join('\n').trimEnd();

/** For each session, its inputs with what they must print. */
function sessionsOf(text) {
  const sessions = [[]];
  const lines = text.split(/\r?\n/);
  let isLive = true;
  while (lines.length) {
    const line = lines.shift();
    if (line.startsWith(';;')) sessions.push([]);
    if (line.startsWith('```')) isLive = line !== '```text';
    if (!isLive || !line.startsWith(PROMPT)) continue;
    let code = line.slice(PROMPT.length);
    while (lines[0]?.startsWith(' '.repeat(PROMPT.length)) && isOpen(code)) code += `\n${lines.shift()}`;
    const printed = [];
    while (lines.length && ![PROMPT, ';;', '```'].some(start => lines[0].startsWith(start))) printed.push(lines.shift());
    sessions.at(-1).push({ code, printed: tidy(printed.join('\n')) });
  }
  return sessions.filter(session => session.length);
}

/** It runs in the page. */
async function replay(codes) {
  const interpreter = new Interpreter({ seed: 0, plain: true });
  const answers = [];
  for (const text of codes) {
    let printed = '';
    const answer = await interpreter.ask({ kind: 'run', text }, { onEvent: event => event.kind === 'text' && (printed += event.text) });
    answers.push(answer.ending === 'done' ? printed : `Error: ${answer.message}`);
  }
  interpreter.close();
  return answers;
}

for (const [folder, ending] of [['tests/transcripts/', '.txt'], ['docs/', '.md']]) {
  for (const name of await readdir(new URL(folder, PROJECT))) {
    const isWanted = name.endsWith(ending) && name !== 'reference.md';
    const sessions = isWanted ? sessionsOf(await readFile(new URL(folder + name, PROJECT), 'utf8')) : [];
    if (!sessions.length) continue;
    test(folder + name, async t => {
      const page = await visit(t);
      const wrong = [];
      for (const session of sessions) {
        const answers = (await page.evaluate(replay, session.map(({ code }) => code))).map(tidy);
        wrong.push(...session.map((input, at) => ({ ...input, answer: answers[at] })).filter(({ printed, answer }) => printed !== answer));
      }
      assert.deepEqual(wrong, []);
    });
  }
}
