// A browser, and a server for web/dist on the loopback address, for the tests of one file.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname } from 'node:path';
import { after, before } from 'node:test';
import { chromium, firefox } from 'playwright-core';

export const PROJECT = new URL('../../', import.meta.url);
export const DIST = new URL('web/dist/', PROJECT);
export const IS_FIREFOX = process.env.BROWSER === 'firefox';
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

const server = createServer(async (request, response) => {
  const name = request.url.split('/').at(-1) || 'index.html';
  const body = await readFile(new URL(name, DIST)).catch(() => null);
  response.writeHead(body ? 200 : 404, { 'content-type': TYPES[extname(name)] ?? 'text/plain' }).end(body);
});
const LAUNCH = IS_FIREFOX ? { channel: 'moz-firefox', executablePath: process.env.FIREFOX } : { executablePath: process.env.CHROMIUM };
let browser;

before(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  browser = await (IS_FIREFOX ? firefox : chromium).launch(LAUNCH);
});

after(async () => {
  await browser.close();
  server.close();
});

/** A browser whose store takes only so many bytes. Firefox is told as it starts, and Chromium for each page. */
async function cramped(t, quota) {
  const firefoxUserPrefs = { 'dom.quotaManager.temporaryStorage.fixedLimit': Math.floor(quota / 1024) };
  const own = await firefox.launch({ ...LAUNCH, firefoxUserPrefs });
  t.after(() => own.close());
  return own;
}

/** A page with storage of its own, in which `first` runs first. The test fails if it throws, or asks for anything from elsewhere. */
export async function visit(t, { address = `http://127.0.0.1:${server.address().port}/`, first, quota, ...options } = {}) {
  const context = await (quota && IS_FIREFOX ? await cramped(t, quota) : browser).newContext(options);
  if (first) await context.addInitScript(first);
  context.setDefaultTimeout(Number(process.env.PATIENCE_MS ?? 30_000));
  const faults = [];
  context.on('weberror', error => faults.push(error.error().message));
  context.on('request', request => {
    const isOwn = request.url().startsWith(new URL('.', address).href) || /^(blob|data):/.test(request.url());
    if (!isOwn) faults.push(request.url());
  });
  t.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  const page = await context.newPage();
  if (quota && !IS_FIREFOX) {
    await page.goto(new URL('style.css', address).href);
    await (await context.newCDPSession(page)).send('Storage.overrideQuotaForOrigin', { origin: new URL(address).origin, quotaSize: quota });
  }
  await page.goto(address);
  return page;
}
