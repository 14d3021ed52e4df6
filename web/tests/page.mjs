// The page as a user meets it.
import assert from 'node:assert/strict';
import { readFile, readdir } from 'node:fs/promises';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { DIST, PROJECT, visit } from './browser.mjs';

const PHONE = { viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true, deviceScaleFactor: 2 };
const FOR_EVER = '(let again () (again))';

/** The entry that an action adds, once it has ended. */
async function entryOf(page, action) {
  const entry = page.locator('.entry').nth(await page.locator('.entry').count());
  await action();
  await entry.and(page.locator('[data-ending]')).waitFor();
  return entry;
}

const type = (page, code) => page.fill('#input', code).then(() => page.press('#input', 'Enter'));
const run = (page, code) => entryOf(page, () => type(page, code));
const value = async (page, code) => (await run(page, code)).locator('.value').last().textContent();
const hasText = (page, text) => page.waitForFunction(text => editor.text === text, text);

async function downloaded(page, button) {
  await page.click('#save');
  const [download] = await Promise.all([page.waitForEvent('download'), page.click(button)]);
  return readFile(await download.path(), 'utf8');
}

async function stopAfter(page, code) {
  return entryOf(page, async () => {
    await type(page, code);
    await page.getByText('working…').waitFor();
    await page.click('#stop');
  });
}

test('the whole is under 4 MB compressed', async () => {
  const files = await Promise.all((await readdir(DIST)).map(name => readFile(new URL(name, DIST))));
  assert.ok(files.reduce((sum, file) => sum + gzipSync(file).length, 0) < 4e6);
});

test('it answers, from a server and as a file', async t => {
  for (const options of [{}, { address: new URL('index.html', DIST).href }]) {
    const page = await visit(t, options);
    assert.equal(await value(page, '(order (rubik))'), '43252003274489856000');
    t.diagnostic(`first answer ${Math.round(await page.evaluate(() => performance.now()))} ms after the page was asked for`);
    await stopAfter(page, `(define kept 7) ${FOR_EVER}`);
    assert.equal(await value(page, 'kept'), '7');
  }
});

test('the prompt has history, completion, hints and the matching bracket', async t => {
  const page = await visit(t);
  await page.keyboard.type('(order (dblc');
  await page.keyboard.press('Tab');
  await hasText(page, '(order (dblcosets ');
  await page.locator('#usage').getByText('(dblcosets').waitFor();
  await page.fill('#input', '(list ")" (+ 1');
  await page.keyboard.press('Enter');
  await page.keyboard.type('2)');
  assert.match(await page.innerHTML('#backdrop'), /^\(list "\)" <mark>\(<\/mark>\+ 1\n +2<mark>\)<\/mark>/);
  const entry = await entryOf(page, () => page.keyboard.type(')\n'));
  assert.equal(await entry.locator('.value').textContent(), '(")" 3)');
  await run(page, '42');
  await page.keyboard.type('draft');
  await page.keyboard.press('ArrowUp');
  await hasText(page, '42');
  await page.keyboard.press('ArrowDown');
  await hasText(page, 'draft');
});

test('what was printed before an error stays, with notes and the diagnostic', async t => {
  const entry = await run(await visit(t), '(print "first") (time 1) (centr (D4))');
  assert.equal(await entry.locator('.text').textContent(), 'first\n');
  assert.match(await entry.locator('.note').textContent(), /^time: /);
  assert.match(await entry.locator('.error').textContent(), /did you mean.*center/);
});

test('every example runs, with tables and pictures inline', async t => {
  const page = await visit(t);
  for (let at = 0; at < (await page.evaluate(() => EXAMPLES.length)); at++) {
    await page.click('#examples');
    const entry = await entryOf(page, () => page.locator('#choose-list button').nth(at).click());
    assert.equal(await entry.getAttribute('data-ending'), 'done', await entry.textContent());
  }
  assert.equal(await page.locator('.table').first().locator('td').count(), 64);
  assert.ok((await page.locator('.picture svg').first().boundingBox()).height > 100);
  assert.equal(await page.frameLocator('iframe').locator('h1').textContent(), 'Q8');
});

test('a lesson waits at its exercises, by keyboard alone, and each runs to its end', async t => {
  const page = await visit(t);
  while (!(await page.evaluate(() => document.activeElement.id === 'lessons'))) await page.keyboard.press('Shift+Tab');
  await page.keyboard.press('Enter');
  await page.locator('#choose[open]').waitFor();
  const count = await page.locator('#choose-list button').count();
  assert.match(await (await entryOf(page, () => page.keyboard.press('Enter'))).textContent(), /Lesson 1[^]*Exercise/);
  assert.match(await (await entryOf(page, () => page.keyboard.type('(answer 1000)\n'))).textContent(), /Not quite/);
  for (let lesson = 1; lesson <= count; lesson++) {
    let entry = await run(page, `(lesson ${lesson})`);
    while (!(await entry.textContent()).includes('That is the end')) {
      assert.equal(await entry.getAttribute('data-ending'), 'done', await entry.textContent());
      entry = await run(page, '(next)');
    }
  }
});

test("a user's names stay text", async t => {
  const page = await visit(t);
  const name = '<img src=x onerror=alert(1)></svg><b>';
  await run(page, `(use (group-from-rule '(e |${name}|) (lambda (a b) (if (equal a b) 'e '|${name}|))))`);
  const entry = await run(page, `(gelements) (show-table) (draw-table) (draw-cayley-graph) (draw-lattice) (report) (error "${name}")`);
  assert.equal(await entry.locator('.picture svg').count(), 3);
  assert.ok((await entry.locator('.table').textContent()).includes(name));
  assert.equal(await page.locator('main img, main b').count(), 0);
  assert.equal(await page.frameLocator('iframe').locator('img, b').count(), 0);
});

test('a job that must be killed, or overflows the stack, costs no definition', async t => {
  const page = await visit(t);
  await run(page, '(define x (random 1 1000000000)) (use (symmetric 5))');
  const x = await value(page, 'x');
  // The job can no longer see that it is to stop.
  await page.evaluate(() => void (URL.revokeObjectURL = () => {}));
  assert.match(await (await stopAfter(page, `(define y 2) ${FOR_EVER}`)).textContent(), /Stopped/);
  await run(page, '(define (deep n) (if (= n 0) 0 (car (sort (list 1 2) (lambda (a b) (deep (- n 1)))))))');
  assert.match(await (await run(page, '(deep 100000)')).locator('.error').textContent(), /deep/);
  assert.equal(await value(page, '(list x y (order))'), `(${x} 2 120)`);
});

test('a flood of output is cut, and Escape stops it', async t => {
  const page = await visit(t);
  const entry = await entryOf(page, async () => {
    await type(page, '(let again () (print "a line of output") (again))');
    await page.getByText('is left out').waitFor();
    await page.keyboard.press('Escape');
  });
  assert.equal(await entry.getAttribute('data-ending'), 'stopped');
});

test('files are opened and saved, and the work survives a reload until it is cleared', async t => {
  const page = await visit(t);
  await page.setInputFiles('#file', { name: 'c "2".csv', mimeType: 'text/csv', buffer: Buffer.from(',e,a\ne,e,a\na,a,e\n') });
  await page.waitForFunction(() => editor.text.includes('read-group'));
  assert.match(await (await entryOf(page, () => page.keyboard.press('Enter'))).textContent(), /C2/);
  await page.setInputFiles('#file', { name: 'mine.grp', mimeType: 'text/plain', buffer: Buffer.from('\uFEFF(define n 6)\r\n', 'utf16le') });
  await entryOf(page, () => page.click('#offer-run'));
  await run(page, '(draw-lattice) (oops)');
  await page.fill('#input', '(half');
  await page.reload();
  await page.locator('.picture svg').waitFor();
  await hasText(page, '(half');
  assert.equal(await value(page, '(list n (gelements))'), '(6 (e a))');
  assert.match(await downloaded(page, '#save-script'), /\(define n 6\)\n\(draw-lattice\)\n\(list/);
  assert.match(await downloaded(page, '#save-group'), /Group\(/);
  assert.equal(await value(page, '(order (read-group "group.g"))'), '2');
  await page.click('#clear');
  await page.click('#forget');
  await page.locator('.entry').first().waitFor({ state: 'detached' });
  await page.reload();
  assert.match(await (await run(page, 'n')).textContent(), /not defined/);
});

test('a workbook is read', async t => {
  const page = await visit(t);
  await page.setInputFiles('#file', fileURLToPath(new URL('web/tests/c2.xlsx', PROJECT)));
  await page.waitForFunction(() => editor.text.includes('read-group'));
  assert.match(await (await entryOf(page, () => page.keyboard.press('Enter'))).textContent(), /small-group 2 1/);
});

test('a link shows its script, and runs it only when asked', async t => {
  const page = await visit(t);
  const script = '(define secret "é<b>100%")\nsecret';
  await page.fill('#input', script);
  await page.click('#share');
  const other = await visit(t, { address: await page.inputValue('#link') });
  await other.locator('#offer').waitFor();
  assert.equal(await other.textContent('#offer-text'), script);
  assert.match(await (await run(other, 'secret')).textContent(), /not defined/);
  const entry = await entryOf(other, () => other.click('#offer-run'));
  assert.equal(await entry.locator('.value').textContent(), '"é<b>100%"');
});

test('it fits a phone and a laptop, in the light and the dark', async t => {
  for (const [name, device] of Object.entries({ phone: PHONE, laptop: { viewport: { width: 1280, height: 800 } } })) {
    for (const colorScheme of ['light', 'dark']) {
      const page = await visit(t, { ...device, colorScheme });
      const shoot = stage => process.env.SCREENSHOTS && page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}-${colorScheme}-${stage}.png` });
      await shoot('start');
      for (const code of ['(classes (symmetric 4))', '(draw-cayley-graph (D4)) (show-characters (alternating 5)) (centr)']) {
        await page.fill('#input', code);
        await entryOf(page, () => page.click('#run'));
      }
      await page.fill('#input', '(order (sym');
      await page.locator('#suggestions').getByText('symmetric', { exact: true }).waitFor();
      await shoot('work');
      const overflows = await page.evaluate(() => [document.documentElement, scroller].some(box => box.scrollWidth > box.clientWidth));
      assert.equal(overflows, false);
      const paper = await page.evaluate(() => getComputedStyle(document.body).backgroundColor);
      assert.equal(paper === 'rgb(255, 255, 255)', colorScheme === 'light');
    }
  }
});
