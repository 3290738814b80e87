// A site suits every reader: by keyboard, with a screen reader, on a phone, on paper, and with no
// font for mathematics.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { after, before, test } from 'node:test';
import { boxes, launch } from './chromium.mjs';
import { makeSite, manual, search } from './site.mjs';

const AXE = createRequire(import.meta.url).resolve('axe-core/axe.min.js');
const PHONE = { viewport: { width: 375, height: 667 } };
const WIDE_LINE = `${'example --with-a-long-option '.repeat(8)}END`;
const column = 'ccol { a above b above c above d }';

const PAGES = {
  'man1/kettle.1': manual(
    'kettle',
    'boil water',
    `See\n.BR tea (1)\nand https://example.org/${'long/'.repeat(20)}.
.EX\n${WIDE_LINE}\n.EE
.TS\nbox;\ncb cb\nl n.\nKind\tMinutes\n_\n${'wide_'.repeat(20)}\t2.5\n.TE
.SH OPTIONS\n${'.TP\n.B \\-\\-wait\nWait for it.\n'.repeat(40)}.SH LAST\n.IP (a) 4\none\n.IP (b) 4\ntwo`,
  ),
  'man1/tea.1': manual('tea', 'steep leaves', '.BR kettle (1)'),
  'man3/kettle.3': manual(
    'kettle',
    'heat',
    `.EQ\nleft ( matrix { ${column.repeat(4)} } right )\n.EN\n.PP\n.EQ (2)\n${'{a + b} over c sqrt x '.repeat(12)}\n.EN`,
  ),
  'ja/man1/kettle.1': manual('kettle', 'お湯を沸かす'),
};

let browser;
let site;

before(async () => {
  site = makeSite(PAGES, ['--title', 'Kitchen', '--footer', 'ISC', '--source-url', 'https://example.org/%P', '--forms', 'text']);
  browser = await launch();
});
after(async () => {
  await browser.close();
  site.remove();
});

async function open(address, options = {}, from = browser) {
  const page = await from.newPage(options);
  await page.goto(site.url(address));
  return page;
}

async function seriousFaults(page) {
  await page.addScriptTag({ path: AXE });
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }));
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  return serious.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 100)}`);
}

const overflow = (page) => page.evaluate(() => document.documentElement.scrollWidth - window.innerWidth);

for (const [name, options] of Object.entries({ light: {}, dark: { colorScheme: 'dark' }, 'phone width': PHONE })) {
  test(`axe-core finds nothing serious in ${name}, and nothing is too wide`, async () => {
    const page = await browser.newPage(options);
    for (const address of ['index.html', 'man1/index.html', 'man3/kettle.3.html', 'man1/kettle.1.html#--wait']) {
      await page.goto(site.url(address));
      assert.deepEqual([await seriousFaults(page), await overflow(page)], [[], 0], address);
    }
    await search(page, 'wait');
    assert.deepEqual([await seriousFaults(page), await overflow(page)], [[], 0], 'the results');
    await page.close();
  });
}

test('axe-core does see a fault', async () => {
  const page = await open('man1/kettle.1.html');
  await page.addStyleTag({ content: 'main { color: #ccc }' });
  assert.match((await seriousFaults(page)).join(), /color-contrast/);
});

test('the first key press offers to skip to the content', async () => {
  const page = await open('man1/kettle.1.html');
  await page.keyboard.press('Tab');
  assert.ok((await boxes(page, '.skip'))[0].width > 100);
  await page.keyboard.press('Enter');
  await page.keyboard.press('Tab');
  assert.ok(await page.evaluate(() => document.activeElement.closest('main') !== null));
});

test('on a phone the contents are in reach from the end of a page', async () => {
  const page = await open('man1/kettle.1.html#last', PHONE);
  await page.click('.opener');
  await page.click('.contents >> text=OPTIONS');
  const [heading] = await boxes(page, '#options');
  assert.ok(heading.top > 50 && heading.top < 100);
  assert.equal(await page.isVisible('.contents'), false);
});

test('on paper nothing is cut off', async () => {
  const page = await open('man1/kettle.1.html', { viewport: { width: 700, height: 1000 } });
  const hidden = () => page.$$eval('pre, .table', (all) => all.map((each) => each.scrollWidth > each.clientWidth));
  assert.deepEqual(await hidden(), [true, true]);
  await page.emulateMedia({ media: 'print' });
  assert.deepEqual([await hidden(), await overflow(page)], [[false, false], 0]);
});

// A Chromium that knows one font and no other. It is for code, since even DejaVu Serif can stretch.
function launchWithOneFont() {
  const fonts = path.join(site.work, 'fonts');
  fs.mkdirSync(fonts);
  const file = execFileSync('fc-match', ['-f', '%{file}', 'monospace'], { encoding: 'utf8' });
  fs.copyFileSync(file, path.join(fonts, path.basename(file)));
  const configuration = path.join(site.work, 'fonts.conf');
  fs.writeFileSync(configuration, `<fontconfig><dir>${fonts}</dir><cachedir>${fonts}/cache</cachedir></fontconfig>`);
  return launch({ FONTCONFIG_FILE: configuration });
}

test('with no font for mathematics installed, a fence is as tall as its matrix', async (t) => {
  const font = path.join(site.folder, 'math-font/latinmodern-math.otf');
  if (!fs.existsSync(font)) return t.skip('Latin Modern Math is not installed, so the site has no font to serve');
  const bare = await launchWithOneFont();
  t.after(() => bare.close());
  const share = async () => {
    const page = await open('man3/kettle.3.html', PHONE, bare);
    await page.evaluate(() => document.fonts.ready);
    assert.equal(await overflow(page), 0);
    const [[fence], [matrix]] = [await boxes(page, 'mo'), await boxes(page, 'mtable')];
    return fence.height / matrix.height;
  };
  assert.ok((await share()) > 0.9);
  fs.rmSync(font);
  return assert.ok((await share()) < 0.6, 'without the font that the site serves, nothing should stretch');
});
