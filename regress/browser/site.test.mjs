// Uses a site of eqdoc-tree from file://, as a reader would.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { after, before, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { boxes, buildFolder, launch } from './chromium.mjs';

const HOSTILE = '<img src=x onerror=window.hit=1>';
const filler = '.PP\nSome words.\n'.repeat(60);
const PAGES = {
  'man1/kettle.1': `kettle \\- boil water\n.SH OPTIONS\n${filler}.TP\n.B \\-\\-no\\-timer\nWait.\n${filler}`,
  'man1/tea.1': 'tea \\- steep some leaves\n.SH SEE ALSO\n.BR kettle (1)\n',
  'man1/boil.1': null,
  [`man1/${HOSTILE}.1`]: `evil \\- hostile </script>${HOSTILE}\n`,
};

const work = fs.mkdtempSync(path.join(os.tmpdir(), 'eqdoc-site-'));
const url = (file) => pathToFileURL(path.join(work, 'site', file)).href;
let browser;

before(async () => {
  fs.mkdirSync(path.join(work, 'tree/man1'), { recursive: true });
  for (const [file, text] of Object.entries(PAGES)) {
    const source = text === null ? '.so man1/kettle.1\n' : `.TH T 1 2020-01-01\n.SH NAME\n${text}`;
    fs.writeFileSync(path.join(work, 'tree', file), source);
  }
  execFileSync(path.join(buildFolder, 'eqdoc-tree'), ['--check', 'tree', 'site'], { cwd: work });
  browser = await launch();
});
after(async () => {
  await browser.close();
  fs.rmSync(work, { recursive: true });
});

async function open(file, options = {}) {
  const page = await browser.newPage(options);
  page.on('request', (request) => assert.match(request.url(), /^file:/));
  await page.goto(url(file.split('#')[0]) + file.replace(/^[^#]*/, ''));
  return page;
}

async function assertShowsTarget(page, text) {
  const [target] = await boxes(page, ':target');
  assert.equal(target.text, text);
  assert.ok(target.top >= 0 && target.bottom <= page.viewportSize().height);
}

test('a search leads to a page, a cross reference and an option', async () => {
  const page = await open('index.html');
  await page.fill('input[type=search]', 'leaves');
  await page.waitForSelector('.results a');
  assert.deepEqual(await page.locator('.results b').allTextContents(), ['tea(1)']);
  await page.keyboard.press('Enter');
  await page.waitForURL(url('man1/tea.1.html'));
  await page.click('a.reference');
  await page.waitForURL(url('man1/kettle.1.html'));
  await page.click('text=--no-timer');
  await page.waitForURL(`${url('man1/kettle.1.html')}#--no-timer`);
  await assertShowsTarget(page, '--no-timer');
});

test('an alias passes its anchor on', async () => {
  const page = await open('man1/boil.1.html#--no-timer');
  await page.waitForURL(`${url('man1/kettle.1.html')}#--no-timer`);
  await assertShowsTarget(page, '--no-timer');
});

test('hostile text stays text in the search and the index', async () => {
  const page = await open('man1/index.html');
  await page.fill('input[type=search]', 'hostile');
  assert.ok((await page.textContent('.results a')).includes(`</script>${HOSTILE}`));
  assert.equal(await page.locator('img').count(), 0);
  await page.click('.results a');
  await page.waitForSelector('main.manual');
  assert.equal(await page.title(), `${HOSTILE}(1)`);
});

test('a phone without JavaScript shows the whole width of a page', async () => {
  const page = await open('man1/kettle.1.html', {
    javaScriptEnabled: false,
    viewport: { width: 360, height: 700 },
  });
  const main = await page.locator('main').boundingBox();
  assert.ok(main.width > 300 && main.x + main.width <= 360);
  await page.click('.opener');
  assert.ok(await page.isVisible('.contents >> text=OPTIONS'));
});

test('the theme follows the system', async () => {
  const brightness = async (colorScheme) => {
    const page = await open('index.html', { colorScheme });
    const colour = await page.$eval('body', (body) => getComputedStyle(body).color);
    return Number(colour.match(/\d+/)[0]);
  };
  assert.ok((await brightness('light')) < 80 && (await brightness('dark')) > 180);
});
