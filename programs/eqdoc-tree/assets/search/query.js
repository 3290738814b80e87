// The ways to understand what was typed.

const MOST_TOKENS = 8;
const SECTION = '(\\d[a-z+]*\\d?[a-z]*|[nl])';

// They say nothing of which page is meant.
const STOP_WORDS = new Set('a an and do for from how i in is of on or the to what with'.split(' '));

function reading(text, section = '') {
  const tokens = text.split(/\s+/).filter(Boolean).slice(0, MOST_TOKENS);
  const all = [...new Set(wordsOf(tokens.join(' ')))];
  const telling = all.filter((word) => !STOP_WORDS.has(word));
  const words = (telling.length > 0 ? telling : all).slice(0, MOST_TOKENS);
  return { text: tokens.join(' '), tokens, words, section: lower(section) };
}

// "printf(3)", "printf.3", "3 printf" and "printf 3" each ask for a section. Only the first is sure
// to: "perl5.36" and "base 64" do not.
function readingsOf(typed) {
  const query = typed.normalize('NFC').replace(/[\u2010\u2011\u2212]/g, '-').replace(/\u2014/g, '--').trim();
  const text = query.replace(/^man\s+(?=\S)/, '');
  const [, name, section] = text.match(/^(.+?)\s*\((\w*)\)?$/s) ?? [];
  const readings = [name === undefined ? reading(text) : reading(name, /^(\d|[nl]$)/.test(section) ? section : '')];
  const before = text.match(new RegExp(`^${SECTION}\\s+(.+)$`, 'si'));
  const after = text.match(new RegExp(`^(.+?)(?:\\.|\\s+)${SECTION}$`, 'si'));
  if (before) readings.push(reading(before[2], before[1]));
  else if (after) readings.push(reading(after[1], after[2]));
  if (text !== query) readings.push(reading(query));
  return readings.filter((each) => each.tokens.length > 0);
}

// "--color=auto" names the option --color, and "Restart=always" the setting Restart=.
const termIn = (token) => token.replace(/(.=).+$/s, '$1');

// Whether it is spelled as no ordinary word is: --color, O_CLOEXEC, core.editor, ProtectSystem.
const looksLikeTerm = (token) => /^[-+$/]|\w[_.=]|.[A-Z]/.test(token);
