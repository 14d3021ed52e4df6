// The page as a user meets it.
import assert from 'node:assert/strict';
import { readFile, readdir } from 'node:fs/promises';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { DIST, IS_FIREFOX, PROJECT, visit } from './browser.mjs';
import { FOR_EVER, downloaded, entryOf, hasText, open, run, saved, stopAfter, type, value } from './user.mjs';

const PHONE = { viewport: { width: 320, height: 640 }, ...(IS_FIREFOX ? {} : { hasTouch: true, isMobile: true, deviceScaleFactor: 2 }) };

test('all but the libraries is under 4 MB compressed', async () => {
  const names = (await readdir(DIST)).filter(name => !name.startsWith('library-'));
  const files = await Promise.all(names.map(name => readFile(new URL(name, DIST))));
  assert.ok(files.reduce((sum, file) => sum + gzipSync(file).length, 0) < 4e6);
});

test('it answers, from a server and as a file', async t => {
  for (const options of [{}, { address: new URL('index.html', DIST).href }]) {
    const page = await visit(t, options);
    assert.equal(await value(page, '(order (rubik))'), '43252003274489856000');
    t.diagnostic(`first answer ${Math.round(await page.evaluate(() => performance.now()))} ms after the page was asked for`);
    assert.equal(await value(page, '(identify (small-group 256 50000))'), '(256 50000)');
    assert.equal(await value(page, '(list (identify (small-group 864 603)) (length (primitive-groups 24)))'), '((864 603) 5)');
    await stopAfter(page, `(define kept 7) ${FOR_EVER}`);
    assert.equal(await value(page, 'kept'), '7');
  }
});

test('a library is fetched only when it is asked for, and a failure loses nothing', async t => {
  const page = await visit(t);
  const asked = [];
  await page.context().route('**/library-*', route => (asked.push(route.request().url()) > 1 ? route.continue() : route.abort()));
  assert.equal(await value(page, '(define kept 7) (identify (symmetric 4))'), '(24 12)');
  assert.deepEqual(asked, []);
  assert.match(await value(page, '(try (primitive-groups 6) (lambda (why) why))'), /could not be fetched/);
  assert.equal(await value(page, '(list kept (length (primitive-groups 6)))'), '(7 4)');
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

test('a formula runs on Enter, and shows its Lisp', async t => {
  const page = await visit(t);
  await run(page, 'G := U(20)');
  const entry = await entryOf(page, () => page.keyboard.type('length({x in G | x^2 = 1}) + |G|\n'));
  assert.equal(await entry.locator('.value').textContent(), '12');
  assert.match(await entry.textContent(), /\(filter \(lambda/);
  await page.reload();
  assert.equal(await value(page, '|G|'), '8');
});

test('Tab indents and completes in place, and what it did can be undone', async t => {
  const page = await visit(t);
  const after = async (text, back, wanted) => {
    await page.fill('#input', text);
    for (let step = 0; step < back; step++) await page.keyboard.press('ArrowLeft');
    await page.keyboard.press('Tab');
    await hasText(page, wanted);
    assert.equal(await page.evaluate(() => document.activeElement.id), 'input');
  };
  await after('', 0, '  ');
  await after('(list 1 ', 0, '(list 1 ');
  await after('(list (+ 1\n2', 1, '(list (+ 1\n    2');
  await after('(symmetric 4)', 9, '(symmetric 4)');
  await after('(dblcose G)', 5, '(dblcosets G)');
  await after('(dblcG)', 2, '(dblcosets G)');
  await page.keyboard.press('Control+z');
  await hasText(page, '(dblcG)');
  await run(page, '(define zebra-a 1) (define zebra-b 2)');
  await after('zeb', 0, 'zebra-');
  for (const name of ['zebra-a', 'zebra-b', 'zebra-a']) await page.keyboard.press('Tab').then(() => hasText(page, name));
});

test('the arrows keep edits, Enter counts open brackets, and the focus comes back', async t => {
  const page = await visit(t);
  await run(page, '1');
  await run(page, '2');
  for (const key of ['ArrowUp', '0', 'ArrowUp', 'ArrowDown']) await page.keyboard.press(key);
  await hasText(page, '20');
  await type(page, '(list (+ 1');
  await page.getByText('2 brackets are open').waitFor();
  const focused = () => page.evaluate(() => document.activeElement.id);
  await page.fill('#input', FOR_EVER);
  const stopped = await entryOf(page, async () => {
    const { x, y } = await page.locator('#run').boundingBox();
    await page.click('#run');
    await page.locator('#stop').waitFor();
    await page.mouse.click(x + 9, y + 9);
    await page.waitForTimeout(400);
    assert.equal(await page.locator('.entry:not([data-ending])').count(), 1);
    assert.equal(await focused(), 'input');
    await page.click('#stop');
  });
  assert.equal(await stopped.getAttribute('data-ending'), 'stopped');
  assert.equal(await focused(), 'input');
  await entryOf(page, async () => {
    await type(page, FOR_EVER);
    await page.locator('#stop').waitFor();
    await page.keyboard.press('Control+c');
  });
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

test("a teacher's lesson travels as a link, and its buttons outlast a wrong answer and a reload", async t => {
  const teacher = await visit(t);
  await open(teacher, 'mine.grp', `; Mine\n(use (Z 12))\n(exercise "What does 9 generate?" '(hull '(9)) "Add.")\n`);
  await teacher.click('#offer-edit');
  await teacher.click('#share');
  const student = await visit(t, { address: await teacher.inputValue('#link') });
  await student.locator('#offer').waitFor();
  assert.equal((await student.textContent('#offer-text')).trim(), '(lesson "mine.grp")');
  assert.doesNotMatch(await (await entryOf(student, () => student.click('#offer-run'))).textContent(), /hull/);
  const hint = student.locator('#suggestions').getByText('(hint)');
  assert.match(await (await run(student, '(answer {0, 9})')).textContent(), /not closed/);
  await hint.waitFor();
  await student.reload();
  await hint.waitFor();
  assert.match(await (await run(student, '(answer <3>)')).textContent(), /Right/);
});

test('a group is explored by mouse, keyboard and touch, on the page and as one file', async t => {
  const page = await visit(t, PHONE);
  const entry = await run(page, '(explore (D 4))');
  const status = place => place.locator('main [role=status]').textContent();
  const press = target => (IS_FIREFOX ? target.click() : target.tap());
  await press(entry.locator('.lattice g').filter({ hasText: '⟨r^2⟩' }));
  assert.match(await status(entry), /index 4[^]*G\/H is C2 × C2/);
  assert.equal(await entry.locator('.cosets td').count(), 16);
  const fills = await entry.locator('.graph g > rect').evaluateAll(all => all.map(box => box.style.fill));
  assert.deepEqual(fills.map(fill => fills.indexOf(fill)), [0, 1, 0, 1, 4, 5, 4, 5]);

  const html = await entry.locator('a').evaluate(async link => (await fetch(link.href)).text());
  const file = await page.context().newPage();
  await file.setContent(html);
  await file.locator('.table td[data-factors="4,1"]').click();
  assert.match(await status(file), /s · r = r3s, of order 2[^]*size 2[^]*order 8/);
  await file.getByText('Clear').click();
  await file.locator('.graph g').first().focus();
  for (const key of ['ArrowRight', 'Enter', 'Enter', 'Enter', 'Backspace']) await file.keyboard.press(key);
  assert.match(await status(file), /^r · r = r2,[^]*C4/);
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

test('a flood of output is cut, and Escape stops it', async t => {
  const page = await visit(t);
  const entry = await entryOf(page, async () => {
    await type(page, '(let again () (print "a line of output") (again))');
    await page.getByText('is left out').waitFor();
    await page.keyboard.press('Escape');
  });
  assert.equal(await entry.getAttribute('data-ending'), 'stopped');
});

test('files are opened and saved, and Open keeps what is being typed', async t => {
  const page = await visit(t);
  await open(page, 'c "2".csv', ',e,a\ne,e,a\na,a,e\n');
  await page.waitForFunction(() => editor.text.includes('read-group'));
  assert.match(await (await entryOf(page, () => page.keyboard.press('Enter'))).textContent(), /C2/);
  await page.fill('#input', '(half');
  await open(page, 'mine.grp', Buffer.from('\uFEFF(define n 6)\r\n', 'utf16le'));
  await entryOf(page, () => page.click('#offer-run'));
  await open(page, 'other.csv', ',e\ne,e\n');
  await page.locator('#offer-text').getByText('other.csv').waitFor();
  await page.click('#offer-dismiss');
  await hasText(page, '(half');
  assert.equal(await value(page, '(list n (gelements))'), '(6 (e a))');
  assert.match(String(await saved(page, '#save-group')), /Group\(/);
  await page.reload();
  assert.equal(await value(page, '(order (read-group "group.g"))'), '2');
  await run(page, '(define S (symmetric 3)) (use S)');
  await page.click('#save');
  await page.getByText('It is S: S3, of order 6.').waitFor();
  assert.equal(await page.inputValue('#group-name'), 'S.g');
  await page.fill('#group-name', 'table.svg');
  assert.match(String((await downloaded(page, page.locator('#save-group'))).bytes), /^(<\?xml.*\n)?<svg/);
  const other = await visit(t);
  await open(other, 'work.session', await saved(page, '#save-session'));
  await hasText(other, '(load-session "work.session")');
  await entryOf(other, () => other.keyboard.press('Enter'));
  assert.equal(await value(other, '(list n (order))'), '(6 6)');
});

test('a script has its answers beside its forms, and the end of an output is in view', async t => {
  const page = await visit(t);
  const entry = await run(page, '(define n 2)\n(+ n 1) ; three\n\n; four\n(print "x") (car n)\n(* n n)');
  const parts = await entry.locator('> *').evaluateAll(all => all.map(part => `${part.className}: ${part.textContent.slice(0, 30)}`));
  const wanted = ['input: (define n 2)\n(+ n 1) ; three', 'value: 3', 'input: ; four\n(print "x")', 'text: x\n', 'input: (car n)'];
  assert.deepEqual([...parts.slice(0, 5), parts[6]], [...wanted, 'input not-run: (* n n)']);
  const error = (await run(page, '(begin (map print (range 1 300)) (car 5))')).locator('.error');
  const [box, view] = [await error.boundingBox(), await page.locator('main').boundingBox()];
  assert.ok(box.y >= view.y && box.y + box.height <= view.y + view.height + 1);
  const list = await run(page, '(range 1 5000)');
  assert.doesNotMatch(await list.textContent(), / 2500 /);
  await list.getByText('Show all').click();
  assert.match(await list.textContent(), / 2500 .* 5000\)/);
});

test('each picture and report can be downloaded and enlarged, and a large one is a single image', async t => {
  const page = await visit(t);
  for (const [code, name, start, shown] of [['(draw-lattice (D4))', 'picture.svg', /<svg/, 'svg'], ['(report (D4))', 'report.html', /<html/, 'iframe']]) {
    const entry = await run(page, code);
    const file = await downloaded(page, entry.getByText('Download'));
    assert.equal(file.name, name);
    assert.match(String(file.bytes), start);
    await entry.getByText('Enlarge').click();
    const [small, large] = await Promise.all([entry, page.locator('#enlarged')].map(box => box.locator(shown).boundingBox()));
    assert.ok(large.width > small.width);
    await page.keyboard.press('Escape');
  }
  const table = await run(page, '(draw-table (symmetric 6))');
  assert.ok(await table.locator('img').evaluate(image => image.decode().then(() => image.naturalWidth > 0)));
  assert.ok((await page.locator('#log *').count()) < 1000);
  assert.match(String((await downloaded(page, table.getByText('Download'))).bytes), /<image [^>]*data:image\/png/);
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

test('a link and a script have the comments, the seed and the files, or say what they lack', async t => {
  const page = await visit(t, { first: () => Object.defineProperty(navigator, 'clipboard', { value: undefined }) });
  await open(page, 'c2.csv', ',e,a\ne,e,a\na,a,e\n');
  await page.waitForFunction(() => editor.text.includes('c2.csv'));
  await open(page, 'large.csv', '1\n'.repeat(20_000));
  await page.click('#offer-dismiss');
  await run(page, '; mine\n(define C (read-group "c2.csv")) (car 5) (define never 1)');
  const answer = await value(page, '(list (random 1 1000000000) (gelements C)) ; é');
  await run(page, '(write-group (cyclic 3) "c2.csv")');
  assert.match(String(await saved(page, '#save-script')), /^;.*c2.csv, large.csv\n\(seed \d+\)\n; mine\n\(define C.*\n;.*\n; \(car 5\).*\n\(list.* ; é\n\(write/);
  await page.click('#share');
  assert.match(await page.textContent('#sharing'), /has c2.csv too.*no room for large.csv/);
  const address = await page.inputValue('#link');
  await page.click('#copy');
  await page.getByText('Copied').waitFor();
  await page.keyboard.press('Escape');
  await page.press('#input', 'Control+v');
  await hasText(page, address);
  const other = await visit(t, { address });
  const entry = await entryOf(other, () => other.click('#offer-run'));
  assert.equal(await entry.locator('.value').last().textContent(), answer);
  const cuts = hash => [...hash].map((_, end) => hash.slice(0, end)).filter(cut => cut.length > 8 && Link.unpack(cut).isWhole);
  assert.deepEqual(await other.evaluate(cuts, new URL(address).hash), []);
  await other.goto(address.slice(0, -30));
  await other.getByText('cut short').waitFor();
  assert.equal(await other.isVisible('#offer-run'), false);
});

test('text is filled again when a phone is turned, and each dialog fits', async t => {
  const page = await visit(t, { ...PHONE, viewport: { width: 640, height: 320 } });
  await run(page, '(help "sylow-subgroups") (help) (lesson 1) (range 1 60) (character-tabel)');
  await page.setViewportSize(PHONE.viewport);
  const overflowing = selector => page.locator(selector).evaluateAll(all => all.filter(box => box.scrollWidth > box.clientWidth + 1 && box.clientWidth).map(box => box.textContent));
  assert.deepEqual(await overflowing('header, nav, .hanging, .term, .value, .text'), []);
  for (const id of ['lessons', 'examples', 'save', 'share', 'clear']) {
    await page.click(`#${id}`);
    const { x, width } = await page.locator('dialog[open]').boundingBox();
    assert.ok(x >= 0 && x + width <= PHONE.viewport.width, id);
    assert.deepEqual(await overflowing('dialog[open]'), []);
    await page.keyboard.press('Escape');
  }
});

test('advice names no flag', async t => {
  const entry = await run(await visit(t), '(length (range 1 900000000))');
  assert.match(await entry.locator('.error').textContent(), /memory|too|most/);
  assert.doesNotMatch(await entry.textContent(), /--[a-z]/);
});

test('it fits a phone and a laptop, in the light and the dark', async t => {
  for (const [name, device] of Object.entries({ phone: PHONE, laptop: { viewport: { width: 1280, height: 800 } } })) {
    for (const colorScheme of IS_FIREFOX ? ['light'] : ['light', 'dark']) {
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
      const overflows = await page.evaluate(() => [document.documentElement, document.querySelector('main')].map(box => box.scrollWidth - box.clientWidth));
      assert.deepEqual(overflows, [0, 0]);
      const paper = await page.evaluate(() => getComputedStyle(document.body).backgroundColor);
      assert.equal(paper === 'rgb(255, 255, 255)', colorScheme === 'light');
    }
  }
});
