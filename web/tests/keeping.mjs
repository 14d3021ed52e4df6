// What is there after a reload, a stop, a kill, in another tab, and when the store fails.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { visit } from './browser.mjs';
import { FOR_EVER, entryOf, hasText, open, run, stopAfter, type, value } from './user.mjs';

const COUNTER = '(define count-up (let ((n 0)) (lambda () (set! n (+ n 1)) n)))';
const NOISE = '(define big (map (lambda (n) (random 1 (expt 2 60))) (range 1 600000)))';

async function anotherTab(page) {
  const tab = await page.context().newPage();
  await tab.goto(page.url());
  return tab;
}

/** It runs in the page: a change to each record of one of the database's stores. */
function alter([name, change]) {
  return new Promise(resolve => {
    indexedDB.open('grp-work').onsuccess = ({ target }) => {
      const transaction = target.result.transaction(name, 'readwrite');
      const store = transaction.objectStore(name);
      store.getAll().onsuccess = ({ target }) => target.result.forEach(record => {
        if (change === 'newer') record.version = 2;
        else if (record.bytes) record.bytes[record.bytes.length - 1] ^= 1;
        store.put(record);
      });
      transaction.oncomplete = () => resolve();
    };
  });
}

test('a reload gives back the values, and runs nothing again', async t => {
  const page = await visit(t);
  await run(page, `(define seen (dict)) ${COUNTER} (use (D4)) (draw-lattice)`);
  await run(page, '(begin (put! seen (count-up) (random-perm 9)) (put! seen 2 (random-element (symmetric 20))) (car 5))');
  await run(page, '(random 1 1000000000)');
  await run(page, '(define n _)');
  const before = await value(page, '(list seen n (order))');
  await page.fill('#input', '(half');
  await page.reload();
  await page.locator('.picture svg').waitFor();
  await hasText(page, '(half');
  assert.equal(await value(page, '_'), before);
  assert.equal(await value(page, '(list seen n (order))'), before);
  const twin = await anotherTab(page);
  assert.equal(await value(twin, '(list (count-up) (random 1 1000000000))'), await value(page, '(list (count-up) (random 1 1000000000))'));
  assert.equal(await value(page, '(count-up)'), '3');
});

test('each tab has its own work, and a new one starts from the latest', async t => {
  const first = await visit(t);
  await run(first, "(define x 'first)");
  const second = await anotherTab(first);
  assert.equal(await value(second, "(define y x) (define x 'second) y"), 'first');
  await first.reload();
  assert.match(await value(first, 'y'), /not defined/);
  assert.equal(await value(first, 'x'), 'first');
  await second.reload();
  assert.equal(await value(second, 'x'), 'second');
  await first.reload();
  assert.equal(await value(await anotherTab(first), 'x'), 'second');
  // This one is given a copy of what the first remembers, as a duplicate is.
  const [duplicate] = await Promise.all([first.context().waitForEvent('page'), first.evaluate(() => void window.open(location.href))]);
  await duplicate.waitForLoadState();
  assert.equal(await value(duplicate, "(define y x) (define x 'duplicate) y"), 'first');
  await first.reload();
  assert.equal(await value(first, 'x'), 'first');
});

test('Clear forgets one tab, and an open tab outlives the clearing of all', async t => {
  const first = await visit(t);
  await run(first, '(define x 1)');
  const second = await anotherTab(first);
  await run(second, '(define y 2)');
  for (const button of ['#forget', '#forget-all']) {
    await type(first, FOR_EVER);
    await first.locator('#stop').waitFor();
    await first.click('#clear');
    await first.click(button);
    await first.locator('.entry').first().waitFor({ state: 'detached' });
    await first.reload();
    assert.match(await value(first, 'x'), /not defined/);
    await run(second, '(set! y (+ y 1))');
    await second.reload();
  }
  assert.equal(await value(second, '(list x y)'), '(1 4)');
});

test('long jobs stop without being killed', async t => {
  const page = await visit(t);
  await run(page, '(define seen (dict))');
  const jobs = ['(show-table (symmetric 7))', '(factorial 250000)', '(expt 7 1400000)', '(sort (map (lambda (n) (mod (* n 7919) 1000003)) (range 1 3000000)))'];
  for (const job of jobs) {
    const entry = await stopAfter(page, `(put! seen (length seen) 1) (let again () (print (length (string ${job}))) (again))`);
    assert.match(await entry.textContent(), /Stopped\. What it had done/, job);
  }
  await page.reload();
  assert.equal(await value(page, '(length seen)'), '4');
});

test('a job that must be killed, or overflows the stack, changes nothing', async t => {
  const page = await visit(t);
  await open(page, 'c1.csv', ',e\ne,e\n');
  await run(page, `(define seen (dict 1 (random 1 1000000000))) (use (symmetric 5)) ${COUNTER} (count-up)`);
  const seen = await value(page, 'seen');
  // The job can no longer see that it is to stop.
  await page.evaluate(() => void (URL.revokeObjectURL = () => {}));
  assert.match(await (await stopAfter(page, `(put! seen 2 (count-up)) ${FOR_EVER}`)).textContent(), /by force. All is as it was/);
  await run(page, '(define (deep n) (if (= n 0) 0 (car (sort (list 1 2) (lambda (a b) (deep (- n 1)))))))');
  assert.match(await (await run(page, '(deep 100000)')).locator('.error').textContent(), /deep/);
  assert.equal(await value(page, '(list seen (count-up) (order) (order (read-group "c1.csv")))'), `(${seen} 2 120 1)`);
});

test('inputs that a reload cuts off are shown, and have changed nothing', async t => {
  const page = await visit(t);
  await run(page, '(define x 1)');
  await type(page, `(set! x 2) ${FOR_EVER}`);
  await type(page, '(set! x 3)');
  await page.locator('#stop').waitFor();
  await page.reload();
  await page.keyboard.press('Escape');
  assert.equal(await value(page, 'x'), '1');
  await page.reload();
  await page.locator('[data-ending=dropped]').nth(1).waitFor();
  await entryOf(page, () => page.getByText('Run it now').nth(1).click());
  assert.equal(await value(page, 'x'), '3');
});

test('a value that is too large is named at once, and again after a reload', async t => {
  const page = await visit(t);
  const entry = await run(page, '(define small 1) (define huge (fold (lambda (text n) (string text text)) "x" (range 1 26)))');
  assert.match(await entry.locator('.unkept').textContent(), /too large.*: huge\.$/);
  await page.reload();
  await page.getByText('no longer defined: huge').waitFor();
  assert.equal(await value(page, 'small'), '1');
});

test('a full store names what it has not kept, and takes it once there is room', async t => {
  const page = await visit(t, { quota: 3_000_000 });
  await run(page, '(define x 1)');
  assert.match(await (await run(page, NOISE)).locator('.unkept').textContent(), /store is full.* big\./);
  assert.match(await (await run(page, '(define y 2)')).locator('.unkept').textContent(), /big, y\./);
  const twin = await anotherTab(page);
  assert.equal(await value(twin, "(list x (try y (lambda (why) 'none)))"), '(1 none)');
  assert.equal(await (await run(page, '(define big (length big))')).locator('.unkept').count(), 0);
  await page.reload();
  assert.equal(await value(page, '(list x y big)'), '(1 2 600000)');
});

test('with its stores refused it still works, and says so', async t => {
  const first = () => {
    const get = () => {
      throw new DOMException('refused', 'SecurityError');
    };
    for (const name of ['indexedDB', 'sessionStorage']) Object.defineProperty(window, name, { get });
  };
  const page = await visit(t, { first });
  assert.match(await (await run(page, '(define x 1)')).locator('.unkept').textContent(), /refuses.* x\./);
  await page.evaluate(() => void (URL.revokeObjectURL = () => {}));
  await stopAfter(page, FOR_EVER);
  assert.equal(await value(page, 'x'), '1');
  assert.match(await page.textContent('#status'), /Not kept/);
});

test('damaged or newer work gets an error, and is left in the store', async t => {
  for (const [change, wanted] of [[['pieces', 'damaged'], 'it is damaged'], [['works', 'newer'], 'a newer grp']]) {
    const page = await visit(t);
    await run(page, '(define x 1)');
    const id = await page.evaluate(() => work.state.id);
    await page.evaluate(alter, change);
    await page.reload();
    await page.locator('.error').getByText(wanted).waitFor();
    assert.equal(await value(page, '(define y 2) y'), '2');
    const isThere = id => new Promise(resolve => {
      indexedDB.open('grp-work').onsuccess = ({ target }) => {
        target.result.transaction('works').objectStore('works').get(id).onsuccess = ({ target }) => resolve(target.result.entries.length);
      };
    });
    assert.equal(await page.evaluate(isThere, id), 1);
  }
});

test("the first page's records become values, once, and its links open", async t => {
  const page = await visit(t);
  const ran = (input, isSkipped = false) => ({ input, outputs: [], forms: [{ text: input, isSkipped }] });
  const records = [
    { seed: 12345 },
    { name: 'c2.csv', bytes: [...Buffer.from(',e,a\ne,e,a\na,a,e\n')] },
    ran('(define C (read-group "c2.csv"))'),
    ran('(define seen (dict))'),
    ran('(put! seen 1 (random 1 1000000))', true),
    { input: '(define when (random-perm 9)) (car 5)', outputs: [{ kind: 'error', text: 'Error: car\n' }], forms: [{ text: '(define when (random-perm 9))', isSkipped: false }] },
  ];
  const store = records => new Promise(resolve => {
    const opening = indexedDB.open('grp', 1);
    opening.onupgradeneeded = () => {
      const store = opening.result.createObjectStore('records', { keyPath: 'key' });
      records.forEach((record, at) => store.put({ ...record, ...(record.bytes && { bytes: Uint8Array.from(record.bytes) }), key: [1, at, 0.5] }));
    };
    opening.onsuccess = () => resolve(opening.result.close());
  });
  await page.evaluate(() => work.ask({ kind: 'lessons' }));
  await page.evaluate(store, records);
  await page.reload();
  await page.keyboard.press('Escape');
  const when = await value(page, 'when');
  assert.equal(await page.locator('.entry').count(), 5);
  const tab = await anotherTab(page);
  assert.equal(await value(tab, '(seed 12345) (list (order C) (= (get seen 1) (random 1 1000000)) when)'), `(2 true ${when})`);
  await tab.goto(`${tab.url()}#script=%28%2a%206%207%29%0A`);
  assert.equal(await (await entryOf(tab, () => tab.click('#offer-run'))).locator('.value').textContent(), '42');
});
