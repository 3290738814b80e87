// The search of the whole text, and the excerpts that show what it found.

const EXCERPT_LETTERS = 170;

// A Map from each piece of text that has the word to how often; null if nearly all have it.
async function piecesWith(ranking, word, isLast) {
  const forms = [word, ...inflections(word)];
  const entries = await ranking.around('text', word);
  let found = entries.filter((entry) => forms.includes(entry.word));
  // The last word may be one that is still being typed.
  if (found.length === 0 && isLast) found = entries.filter((entry) => entry.word.startsWith(word));
  const pieces = new Map();
  for (const entry of found) {
    const counts = entry.numbers();
    if (counts === null) return null;
    for (const [piece, count] of counts) pieces.set(piece, count + (pieces.get(piece) ?? 0));
  }
  return pieces;
}

// Pieces are of about one size, so this is BM25 without its term for length.
async function findInText(ranking) {
  const { index } = ranking;
  const all = ranking.reading.words.filter((word) => /^..|[^\0-\x7f]/u.test(word));
  // Each word costs a shard. Of a long query the longest will do, and the excerpts weigh the rest.
  const longest = [...all].sort((a, b) => b.length - a.length).slice(0, all.length > 4 ? 3 : 4);
  const words = all.filter((word) => longest.includes(word));
  if (index.pieceCount === 0) return;
  const found = await Promise.all(words.map((word, at) => piecesWith(ranking, word, at === words.length - 1)));
  const lists = found.filter((pieces) => pieces !== null);
  if (lists.length === 0) return;
  const rarities = lists.map((pieces) => Math.log(1 + index.pieceCount / (pieces.size || 1)));
  const most = rarities.reduce((sum, rarity) => sum + rarity);
  for (const piece of lists[0].keys()) {
    const counts = lists.map((pieces) => pieces.get(piece) ?? 0);
    if (counts.includes(0)) continue;
    const weight = counts.reduce((sum, count, at) => sum + (rarities[at] * count) / (count + 2), 0);
    ranking.add(index.pageOfPiece(piece), SCORE.text + (150 * weight) / most, { piece });
  }
}

const escaped = (text) => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

// Finds the word in any of its forms, at the start of a word of the text.
function patternOf(word) {
  if (new RegExp(`^[${UNSPACED}]`, 'u').test(word)) return escaped(word);
  const forms = [word, ...inflections(word)].sort((a, b) => b.length - a.length);
  return `(?<![\\p{L}\\p{N}])(?:${forms.map(escaped).join('|')})`;
}

// The stretch of a passage that has the most of the words, if need be as a phrase.
function bestStretch({ anchor, text }, reading) {
  const phrase = lower(text).indexOf(lower(reading.text));
  if (phrase >= 0) return { anchor, text, at: phrase, worth: 2 };
  const places = reading.words.map((word) => [...text.matchAll(new RegExp(patternOf(word), 'giu'))].map((match) => match.index));
  let best = { anchor, text, at: 0, worth: 0 };
  for (const at of places.flat()) {
    const near = places.filter((all) => all.some((other) => other >= at && other < at + EXCERPT_LETTERS - 50));
    if (near.length / places.length > best.worth) best = { anchor, text, at, worth: near.length / places.length };
  }
  return best;
}

// The parts of the excerpt are plain and marked in turn. `worth` is 2 for the very phrase, and
// else the share of the words that stand close together.
function excerptOf(passages, reading) {
  const stretches = passages.map((passage) => bestStretch(passage, reading));
  const { anchor, text, at, worth } = stretches.reduce((best, each) => (each.worth > best.worth ? each : best));
  const lead = Math.max(at - 40, 0);
  const space = text.slice(lead, at).indexOf(' ');
  const start = lead === 0 ? 0 : lead + space + 1;
  const limit = start + EXCERPT_LETTERS;
  const end = limit + Math.max(`${text} `.slice(limit, limit + 20).indexOf(' '), 0);
  const shown = (start > 0 ? '\u2026' : '') + text.slice(start, end) + (end < text.length ? '\u2026' : '');
  const marks = [escaped(reading.text), ...reading.words.map(patternOf)].join('|');
  return { anchor, worth, parts: shown.split(new RegExp(`(${marks})`, 'iu')) };
}
