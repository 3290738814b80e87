// Measures where Chromium puts indented, tabbed and right-to-left text.

import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { eqdoc, launch } from './chromium.mjs';

const WIDTH = 900;
let browser;
let page;

before(async () => {
  browser = await launch();
  page = await browser.newPage({ viewport: { width: WIDTH, height: 600 } });
});
after(() => browser.close());

// The layout may not depend on a stylesheet.
const SETTINGS = {
  'the built-in style': { args: [] },
  'no style': { args: ['-O', 'fragment'] },
  'links and anchors': { args: ['-O', 'links,anchors'] },
  'the 2026 profile': { args: ['--profile=2026'] },
};

// Runs the check on a page with that body, in each of the settings.
function layout(name, body, check) {
  for (const [setting, { args }] of Object.entries(SETTINGS)) {
    test(`${name}, with ${setting}`, async () => {
      const source = `.TH KILN 1 2024-03-05\n.SH DESCRIPTION\n${body.join('\n')}\n`;
      await page.setContent(eqdoc(['-T', 'html', ...args], source));
      await check();
    });
  }
}

// The box of each text where it first occurs.
async function places(...texts) {
  const found = await page.evaluate((wanted) => {
    const boxOf = (text) => {
      const main = document.querySelector('.manual-text');
      const walker = document.createTreeWalker(main, NodeFilter.SHOW_TEXT);
      while (walker.nextNode()) {
        const at = walker.currentNode.data.indexOf(text);
        if (at < 0) continue;
        const range = document.createRange();
        range.setStart(walker.currentNode, at);
        range.setEnd(walker.currentNode, at + text.length);
        return range.getBoundingClientRect().toJSON();
      }
      return null;
    };
    return wanted.map(boxOf);
  }, texts);
  found.forEach((box, i) => assert.ok(box, `the page lacks ${texts[i]}`));
  return found;
}

function assertAligned(boxes, side = 'left') {
  for (const box of boxes) {
    assert.ok(Math.abs(box[side] - boxes[0][side]) <= 1, `${box[side]} is not ${boxes[0][side]}`);
  }
}
function assertRightOf(box, edge, pixels) {
  assert.ok(box.left >= edge + pixels, `${box.left} is not ${pixels} to the right of ${edge}`);
}

layout(
  '.in and .ti indent',
  ['Load it so:', '.PP', '.in +4n', '.EX', 'kiln load shelf1', '.EE', '.in', '.PP', 'Done.']
    .concat(['.PP', '.ti +4', 'tempindent', '.br', 'next']),
  async () => {
    const [load, example, done, temporary, next] =
      await places('Load', 'kiln load', 'Done', 'tempindent', 'next');
    assertAligned([load, done, next]);
    assertRightOf(example, load.left, 30);
    assertRightOf(temporary, load.left, 30);
  },
);

layout(
  'a first line hangs out of its indent',
  ['margin', '.in +6', '.ti -6', 'first', '.br', 'second'],
  async () => {
    const [margin, first, second] = await places('margin', 'first', 'second');
    assertAligned([margin, first]);
    assertRightOf(second, first.left, 45);
  },
);

layout(
  'tabs line up in filled text',
  ['.IP', '.ta 1.5i', 'stage\tallowed heat', '.br', 'dry\t20-90', '.br', 'bisque firing\t900-1000'],
  async () => {
    const [longest, ...column] = await places('firing', 'allowed', '20-90', '900-1000');
    assertAligned(column);
    assertRightOf(column[0], longest.right, 4);
  },
);

layout(
  'tabs line up after bold capitals',
  ['.ta 14n 20n', '\\fBMAXIMUM_DWELL\tlong\\fR\tone', '.br', 'i\tint\ttwo'],
  async () => {
    assertAligned(await places('long', 'int'));
    assertAligned(await places('one', 'two'));
  },
);

layout(
  'tabs line up in a display',
  ['.nf', '.ta 4c 8cR', 'Name:\t\\fBalpha\\fR\t1', 'Database Class:\tbeta\t2000'],
  async () => {
    assertAligned(await places('alpha', 'beta'));
    const [one, many] = await page.$eval('pre', (pre) => pre.textContent.trim().split('\n'));
    assert.equal(one.length, many.length);
  },
);

layout('the usual stops are half an inch apart', ['.nf', 'abcde\tone', 'abcdefgh\ttwo'], async () =>
  assertAligned(await places('one', 'two')),
);

layout('a motion parts a bullet from its text', ["\\h'-04'\\(bu\\h'+03'\\c", 'Stack'], async () => {
  const [bullet, text] = await places('•', 'Stack');
  assertRightOf(text, bullet.right, 8);
});

layout(
  'Hebrew reads from the right, and what follows from the left',
  ['הכבשן מתחמם לאט (שעה אחת).', '.PP', 'เตาเผา'],
  async () => {
    const [first, stop, thai, heading] = await places('הכבשן', '.', 'เตาเผา', 'DESCRIPTION');
    assertRightOf(first, WIDTH / 2, 0);
    assertRightOf(first, stop.right, 50);
    assertAligned([heading, thai]);
  },
);

layout('an exponent is raised, and an index lowered', ['x\\un\\d y\\dk\\u'], async () => {
  const [base, exponent, index] = await places('x', 'n', 'k');
  assert.ok(exponent.bottom < base.bottom - 2 && index.top > base.top + 2);
});

test("with the built-in style, .RS goes on with an item's body", async () => {
  const source = '.TH KILN 1 2024-03-05\n.SH USE\n.TP\nterm\nbody\n.RS\n.PP\nmore\n.RE\n';
  await page.setContent(eqdoc(['-T', 'html'], source));
  const [term, body, more] = await places('term', 'body', 'more');
  assertAligned([body, more]);
  assertRightOf(more, term.left, 30);
});
