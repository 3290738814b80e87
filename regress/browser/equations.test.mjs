// Measures how Chromium sets eqdoc's MathML.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { after, before, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { boxes, eqdoc, launch } from './chromium.mjs';

const EM = 20;
let browser;
let page;

before(async () => {
  browser = await launch();
  page = await browser.newPage({ viewport: { width: 900, height: 600 } });
});
after(() => browser.close());

async function showPage(body) {
  await page.setContent(eqdoc(['-T', 'html'], `.TH T 1 2020-01-01\n.SH TEST\n${body}`));
  await page.addStyleTag({ content: `body { font-size: ${EM}px }` });
}

const display = (source, args = '') => `.PP\n.EQ ${args}\n${source}\n.EN\n`;
const show = (...sources) => showPage(sources.map((source) => display(source)).join(''));

async function tokens(text) {
  const found = (await boxes(page, 'mi, mn, mo, mtext')).filter((box) => box.text === text);
  assert.ok(found.length > 0, `no token reads ${text}`);
  return found;
}
const token = async (text) => (await tokens(text))[0];
const middle = (box) => (box.left + box.right) / 2;

function assertNear(actual, expected, pixels = 1) {
  assert.ok(Math.abs(actual - expected) <= pixels, `${actual} is not within ${pixels} of ${expected}`);
}

test('a numerator is centred above its denominator', async () => {
  await show('1 over 234');
  const [upper, lower] = [await token('1'), await token('234')];
  assert.ok(upper.bottom <= lower.top);
  assertNear(middle(upper), middle(lower));
});

test('a fence is as tall as its matrix', async () => {
  for (const [left, right] of ['()', '[]', '{}', '||']) {
    await show(`left ${left} matrix { ccol { 1 above a over b above 3 } } right ${right}`);
    const [table] = await boxes(page, 'mtable');
    assert.ok(table.height > 4 * EM);
    for (const fence of [await token(left), await token(right)]) {
      assert.ok(fence.top <= table.top + 2 && fence.bottom >= table.bottom - 2, fence.text);
      assert.ok(fence.height < table.height + EM, fence.text);
    }
  }
});

test('ordinary parentheses do not grow beside a pile', async () => {
  await show('roman sign (x) = left { lpile { 1 above 0 above -1 }');
  assert.ok((await token('(')).height < 1.2 * EM);
  assert.ok((await token('{')).height > 3 * EM);
});

test('columns are aligned as the source says', async () => {
  await show('matrix { rcol { 1 above 1000 } lcol { 2 above 2000 } ccol { 3 above 3000 } }');
  assertNear((await token('1')).right, (await token('1000')).right);
  assertNear((await token('2')).left, (await token('2000')).left);
  assertNear(middle(await token('3')), middle(await token('3000')));
});

test('the rows of neighbouring piles share their baselines', async () => {
  await show('lpile { a over b above 1 } ~~ lpile { c above 7 }');
  assertNear((await token('1')).bottom, (await token('7')).bottom);
});

test('marked signs line up, whichever side is longer', async () => {
  const sources = ['x mark = 1', 'W + M + sum from i=0 y sub i lineup = 2 + z', 'lineup = 3 over 4'];
  for (const args of ['', 'I', 'L (1)']) {
    await showPage(sources.map((source) => display(source, args)).join(''));
    const signs = await boxes(page, 'mtd + mtd > mrow > mo:first-child');
    assert.deepEqual(signs.map((sign) => sign.text), ['=', '=', '=']);
    for (const sign of signs) assertNear(sign.left, signs[0].left);
  }
});

test('limits are above and below a displayed sum, and beside one in a sentence', async () => {
  await show('sum from 1 to 9');
  const sum = await token('∑');
  assert.ok((await token('9')).bottom <= sum.top && (await token('1')).top >= sum.bottom);
  await showPage('Take\n.EQ\nsum from 1 to 9\n.EN\nhere.\n');
  assert.ok((await token('9')).left >= (await token('∑')).right - 1);
});

test('a label is at the right margin of a centred equation', async () => {
  await showPage(display('x', '(3.1)'));
  const [math] = await boxes(page, 'math');
  assert.ok(math.width > 600);
  assertNear((await token('(3.1)')).right, math.right, 2);
  assertNear(middle(await token('x')), middle(math), 2);
});

test('L and I move an equation to the left', async () => {
  await showPage(display('1', 'L') + display('2', 'I'));
  const [math] = await boxes(page, 'math');
  assertNear((await token('1')).left, math.left);
  assertNear((await token('2')).left, math.left + 2 * EM);
});

test('a bar covers its whole word', async () => {
  await show('x+y+z bar');
  const [accent] = await boxes(page, 'mover');
  assert.ok(accent.left <= (await token('x')).left && accent.right >= (await token('z')).right - 1);
  assert.notEqual(await page.$eval('mover', (e) => getComputedStyle(e).borderTopWidth), '0px');
});

test('a relation has more room than an operator, and a unary minus none', async () => {
  await show('1 = 2 + 3 = - 4');
  const gap = async (left, right) => (await token(right)).left - (await token(left)).right;
  assertNear(await gap('1', '='), (5 / 18) * EM);
  assertNear(await gap('2', '+'), (4 / 18) * EM);
  assertNear(await gap('−', '4'), 0);
});

test('a comma touches the equation before it', async () => {
  await showPage('.EQ\ndelim $$\n.EN\nSo ($x$), then.\n');
  const [math] = await boxes(page, 'math');
  const around = await page.$eval('math', (e) => [e.previousSibling.data, e.nextSibling.data]);
  assert.ok(around[0].endsWith('(') && around[1].startsWith('),'));
  assert.ok(math.width < EM);
});

test('brackets around one line have no gaps', async () => {
  await show('sin left ( x right ) y', 'sin (x) y');
  const [grown, typed] = await boxes(page, 'semantics > mrow');
  assertNear(grown.width, typed.width, 0.5);
});

test('a size in points is the same in a script', async () => {
  await show('size 8 1 + x sub {size 8 2} + sum from {k = size 8 3} y sup {z sup size 8 4}');
  const sizes = await page.$$eval('mn', (all) => all.map((e) => parseFloat(getComputedStyle(e).fontSize)));
  assert.equal(sizes.length, 4);
  for (const size of sizes) assertNear(size, 0.8 * EM, 0.5);
});

test('a hat is drawn over its whole group', async () => {
  await show('{a+b+c} hat');
  const [accent] = await boxes(page, 'mover');
  assert.ok(accent.width > 3 * EM && accent.top < (await token('b')).top - 0.2 * EM);
  assert.match(await page.$eval('mover', (e) => getComputedStyle(e).backgroundSize), /^50% .*, 50% /);
});

test('wide equations scroll in their own boxes on a phone', async () => {
  const wide = Array.from({ length: 12 }, (_, i) => `a sub ${i} x sup ${i}`).join(' + ');
  await page.setViewportSize({ width: 375, height: 600 });
  await showPage(`${display(wide)}${display(wide, 'I (1)')}.PP\nTake\n.EQ\n${wide}\n.EN\nhere.\n`);
  const pageWidth = await page.evaluate(() => document.documentElement.scrollWidth);
  const scrolls = await page.$$eval('math', (all) => all.map((e) => e.scrollWidth > e.clientWidth));
  const [frames, starts] = [await boxes(page, 'math'), await tokens('a')];
  await page.setViewportSize({ width: 900, height: 600 });
  assert.equal(pageWidth, 375);
  assert.deepEqual(scrolls, [true, true, true]);
  // What lay to the left of its box could not be scrolled to.
  frames.forEach((frame, i) => assert.ok(starts[12 * i].left >= frame.left));
});

test('an equation that fits does not scroll', async () => {
  const long = 'a + b + c + d + e + f + g + h + sqrt f';
  await showPage(`${display('f', '(1)')}${display(long, 'L')}${display(long)}.PP\nTake\n.EQ\n${long}\n.EN\n`);
  const scrolls = await page.$$eval('math', (all) => all.map((e) => e.scrollWidth > e.clientWidth));
  assert.deepEqual(scrolls, [false, false, false, false]);
});

test('an equation that may scroll keeps the baseline of its sentence', async () => {
  await showPage('.EQ\ndelim $$\n.EN\n$1$ and $2 + a sub i + b + c + d + e + f + g + h over k$\n');
  assert.equal(await page.locator('math[tabindex]').count(), 1);
  assertNear((await token('1')).bottom, (await token('2')).bottom, 0.5);
});

// Chromium's own choice is Latin Modern Math, so these take that away.
async function fenceShortfall(fonts, args) {
  const folder = mkdtempSync(path.join(tmpdir(), 'eqdoc-fonts-'));
  const write = (name, text) => writeFileSync(path.join(folder, name), text);
  mkdirSync(path.join(folder, 'fonts'));
  for (const font of fonts) copyFileSync(font, path.join(folder, 'fonts', path.basename(font)));
  write('fonts.conf', `<fontconfig><dir>${folder}/fonts</dir><cachedir>${folder}</cachedir></fontconfig>`);
  const matrix = 'left [ matrix { ccol { 1 above 2 above 3 above 4 } } right ]';
  write('page.html', eqdoc(['-T', 'html', ...args], `.TH T 1\n.SH TEST\n${display(matrix)}`));
  const bare = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium',
    chromiumSandbox: false,
    env: { ...process.env, FONTCONFIG_FILE: path.join(folder, 'fonts.conf') },
  });
  try {
    const shown = await bare.newPage();
    await shown.goto(pathToFileURL(path.join(folder, 'page.html')).href);
    await shown.evaluate(() => document.fonts.ready);
    const [[table], [fence]] = [await boxes(shown, 'mtable'), await boxes(shown, 'mo')];
    return table.height - fence.height;
  } finally {
    await bare.close();
    rmSync(folder, { recursive: true });
  }
}

function installed(family) {
  const found = spawnSync('fc-list', ['--format=%{file}\n', family], { encoding: 'utf8' });
  return found.stdout?.split('\n')[0];
}

const [text, dejaVu, latinModern] = ['DejaVu Serif', 'DejaVu Math TeX Gyre', 'Latin Modern Math'].map(installed);
const skip = !(text && dejaVu && latinModern) && 'DejaVu or Latin Modern is not installed';

test('a fence grows with another font of the system, or with -O math-font', { skip }, async () => {
  assert.ok((await fenceShortfall([text], [])) > 30, 'no font should be left that stretches');
  assert.ok((await fenceShortfall([text, dejaVu], [])) <= 2);
  assert.ok((await fenceShortfall([text], ['-O', `math-font=${pathToFileURL(latinModern)}`])) <= 2);
});
