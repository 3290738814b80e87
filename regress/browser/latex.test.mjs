// KaTeX reads -T latex, and must find in it what -T mathml holds.

import assert from 'node:assert/strict';
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import katex from 'katex';
import { eqdoc, root } from './chromium.mjs';

// Characters that look alike, or that the two use for one accent. The first stands for the rest.
const ALIKE = ['-−‐', '*∗', '|∣', '∥‖', '⋅·', '•∙', "'′’", '`‘', '^ˆ', '~˜∼', '‾ˉ_', '→⃗', '°∘', '∅⌀', '/⁄', '⟨〈', '⟩〉',
  ...'AΑ BΒ EΕ ZΖ HΗ IΙ KΚ MΜ NΝ OΟ PΡ TΤ XΧ oο'.split(' ')];
const FOLDED = new Map(ALIKE.flatMap((set) => [...set].map((c) => [c, [...set][0]])));
const ENTITIES = { lt: '<', gt: '>', amp: '&', quot: '"' };

// The letters, digits and signs of MathML, in the order of the document.
function content(mathml) {
  const text = mathml
    .replace(/<annotation.*?<\/annotation>/gs, '')
    .replace(/<[^>]*>/g, '')
    .replace(/&#x(\w+);/g, (_, hex) => String.fromCodePoint(parseInt(hex, 16)))
    .replace(/&(\w+);/g, (_, name) => ENTITIES[name]);
  const fold = (characters) => [...characters].map((c) => FOLDED.get(c) ?? c).join('');
  // KaTeX gives ½ as a fraction, which has no slash.
  const spelled = fold(text.replace(/[¼-¾]/g, (c) => c.normalize('NFKD').replace('⁄', '')));
  return fold(spelled.normalize('NFKD')).replace(/[\s\u200b\u2061-\u2064]/g, '');
}

// Only the HTML finds a glyph that KaTeX's fonts lack.
const typeset = (latex, strict = 'error') =>
  katex.renderToString(latex, { displayMode: true, strict }).match(/<math.*<\/math>/s)[0];
const lines = (format, source) => eqdoc(['-T', format], source).split('\n').slice(0, -1);
const sorted = (text) => [...text].sort().join('');

// A line of LaTeX stands for one equation, or for a run of them that is lined up. TeX puts primes
// and accents in another order than MathML does, so the order is not compared.
function compare(source) {
  const equations = lines('mathml', source);
  const count = equations.length;
  for (const latex of lines('latex', source)) {
    const found = content(typeset(latex));
    let wanted = content(equations.shift());
    while (latex.startsWith('\\begin{aligned}') && wanted.length < found.length) {
      wanted += content(equations.shift());
    }
    assert.equal(sorted(found), sorted(wanted), latex);
  }
  assert.deepEqual(equations, []);
  return count;
}

const page = (...sources) => sources.map((source) => `.EQ\n${source}\n.EN\n`).join('');

test('every example of docs/equations.md', () => {
  const text = readFileSync(path.join(root, 'docs/equations.md'), 'utf8');
  const sources = [...text.matchAll(/^\$ eqdoc .*-e (['"])(.*)\1$/gm)].map((match) => match[2]);
  assert.ok(sources.length > 10);
  assert.equal(compare(page(...sources)), sources.length);
});

test('every sign and letter, alone, with scripts and in quotes', (t) => {
  t.mock.method(console, 'warn', () => {});
  const signs = [];
  for (const [first, last] of [[0xa1, 0x17f], [0x300, 0x3ff], [0x2010, 0x23ff], [0x27c0, 0x27ff]]) {
    for (let code = first; code <= last; ++code) signs.push(String.fromCodePoint(code));
  }
  const written = lines('latex', page(...signs.map((sign) => `a${sign} ${sign} sub i sup 2 "b${sign}"`)));
  assert.equal(written.length, signs.length);
  // Strict KaTeX objects to a character that TeX has no name for.
  for (const latex of written) typeset(latex, /^[ -~]*$/.test(latex) && !latex.includes('\\char'));
});

test('quoted text cannot become a command', () => {
  const texts = ['\\einput{x}', '} \\egdef\\ea{', '$x$ 5% a&b #1', 'a_b^c ~ d', '`x` -- <b> | *', '\\e\\e',
    'a!\\(dq#$%&\'()*+,-./0:;<=>?@[\\e]^_`{|}~z'];
  const fonts = ['', 'roman', 'bold', 'font CW'];
  compare(page(...texts.flatMap((text) => fonts.map((font) => `x sub ${font} "${text}" ${font} "${text}"`))));
});

test('scripts, primes and brackets go together in any order', () => {
  const bases = ['x', "x'", 'x prime', 'prime', '""', '{}', 'x hat', '{x sup 2}', '{a over b}', 'sum', 'lim', '\\(de',
    'left ( x', 'left "" a over b right x', 'x sup 2 ~', 'pile {[a] above * b}', '"a b"', 'half', 'fwd 50 x'];
  const suffixes = ['', 'sub i', 'sup 2', 'sup prime', 'opprime', 'prime', 'from a to b', 'sub i sup j', 'bar'];
  compare(page(...bases.flatMap((base) => suffixes.flatMap((a) => suffixes.map((b) => `${base} ${a} ${b}`)))));
});

const shared = path.join(root, '../shared');
for (const folder of ['eqn-pages', 'eqn-papers'].map((name) => path.join(shared, name))) {
  const skip = !existsSync(folder) && 'the folder is not there';
  test(`every equation of ${path.basename(folder)}`, { skip }, (t) => {
    const files = readdirSync(folder).filter((name) => /\.(3|ms)$/.test(name));
    const counts = files.map((name) => compare(readFileSync(path.join(folder, name))));
    const count = counts.reduce((sum, each) => sum + each);
    assert.ok(count > 100);
    t.diagnostic(`${count} equations in ${files.length} files`);
  });
}
