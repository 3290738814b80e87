// How a query becomes keys of the index. ../../search/folding.cpp does the same to the pages.

// UNSPACED comes from there too: the ranges of the letters of Chinese, Japanese and Thai.
const WORD = new RegExp(`([${UNSPACED}]+)|(?:(?![${UNSPACED}])[\\p{L}\\p{M}\\p{N}])+`, 'gu');

// One character at a time, so that none depends on its neighbours or becomes two.
const lower = (text) => Array.from(text, (each) => [...each.toLowerCase()][0]).join('');
const reversed = (text) => [...text].reverse().join('');

function foldedName(name) {
  const parts = lower(name).split(/[\0- \-_.:/=()]+/);
  return parts.filter(Boolean).join('-') || '-';
}

// A script that has no spaces gives each pair of neighbours.
function wordsOf(text) {
  return [...lower(text).matchAll(WORD)].flatMap(([word, unspaced]) => {
    const letters = [...word];
    if (unspaced === undefined || letters.length === 1) return [word];
    return letters.slice(1).map((letter, at) => letters[at] + letter);
  });
}

// What the word may be in the other number, or without an ending such as -ing.
function inflections(word) {
  if (word.length < 3) return [];
  const forms = [`${word}s`, `${word}es`];
  const add = (ending, ...others) => {
    if (word.length < ending.length + 3 || !word.endsWith(ending)) return;
    forms.push(...others.map((other) => word.slice(0, -ending.length) + other));
  };
  add('y', 'ies');
  add('ies', 'y');
  add('es', '');
  if (!word.endsWith('ss')) add('s', '');
  add('ing', '', 'e', 's', 'es');
  return forms;
}

// Whether one letter was added, dropped, mistaken, or swapped with the next.
function isOneEditAway(one, other) {
  if (one === other || Math.abs(one.length - other.length) > 1) return false;
  let at = 0;
  while (one[at] === other[at]) at += 1;
  const rest = (a, b) => one.slice(at + a) === other.slice(at + b);
  const isSwapped = one[at] === other[at + 1] && one[at + 1] === other[at];
  return rest(1, 0) || rest(0, 1) || rest(1, 1) || (isSwapped && rest(2, 2));
}
