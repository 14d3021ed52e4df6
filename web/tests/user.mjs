// What a user does on the page.
import { readFile } from 'node:fs/promises';
import { IS_FIREFOX } from './browser.mjs';

export const FOR_EVER = '(let again () (again))';

/** The entry that an action adds, once it has ended. */
export async function entryOf(page, action) {
  await page.evaluate(() => work.ask({ kind: 'lessons' }));
  const entry = page.locator('.entry').nth(await page.locator('.entry').count());
  await action();
  await entry.and(page.locator('[data-ending]')).waitFor();
  return entry;
}

export const type = (page, code) => page.fill('#input', code).then(() => page.press('#input', 'Enter'));
export const run = (page, code) => entryOf(page, () => type(page, code));
export const hasText = (page, text) => page.waitForFunction(text => editor.text === text, text);
export const open = (page, name, content) => page.setInputFiles('#file', { name, mimeType: 'text/plain', buffer: Buffer.from(content) });

/** The last value that some code shows, or else all that it shows. */
export async function value(page, code) {
  const entry = await run(page, code);
  return ((await entry.locator('.value').count()) ? entry.locator('.value').last() : entry).textContent();
}

/** Firefox tells its driver of no download, so the link is followed in the page. */
async function followed(page, button) {
  await page.evaluate(() => {
    window.followed = new Promise(resolve => {
      HTMLAnchorElement.prototype.click = function () {
        resolve(this);
      };
      addEventListener('click', event => event.target.download && (event.preventDefault(), resolve(event.target)));
    });
  });
  await button.click();
  const { name, bytes } = await page.evaluate(async () => {
    const { download, href } = await window.followed;
    return { name: download, bytes: [...new Uint8Array(await (await fetch(href)).arrayBuffer())] };
  });
  return { name, bytes: Buffer.from(bytes) };
}

/** The name and the bytes of the file that a click downloads. */
export async function downloaded(page, button) {
  if (IS_FIREFOX) return followed(page, button);
  const [download] = await Promise.all([page.waitForEvent('download'), button.click()]);
  return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
}

export async function saved(page, button) {
  await page.click('#save');
  return (await downloaded(page, page.locator(button))).bytes;
}

export function stopAfter(page, code) {
  return entryOf(page, async () => {
    await type(page, code);
    await page.click('#stop');
  });
}
