// Reads the index, a shard at a time. Each file is a script that calls eqdocIndex() with its data.
//
// search-index.js lists the languages. Each has these files in its folder below search-index/:
//
//   tables      the first key of each shard, and four letters of traits for each page
//   pages-N     a block of [URL, name, section, description]
//   words-N     keys and their pages: "WORD d" of a description, and "NAME ROLE SECTION SPELLING".
//               The role is n for a page's own name, a for an alias and m for one that it mentions
//   reversed-N  the same, with each word backwards
//   terms-N     "NAME KIND ANCHOR SPELLING"; the anchor "=" is the spelling itself
//   text-N      words, and the pieces of text that have them
//   PAGE.N      a piece of that page's text, as anchors and passages in turn

const INDEX_FORMAT = 3;
const script = document.currentScript;
const scripts = new Map();

window.eqdocIndex = (data) => {
  document.currentScript.indexData = data;
};

// A file that fails to load is asked for again the next time.
function load(path) {
  if (!scripts.has(path)) {
    const loader = Object.assign(document.createElement('script'), { src: new URL(path, script.src) });
    const promise = new Promise((resolve, reject) => {
      loader.onload = loader.onerror = () => {
        loader.remove();
        if (loader.indexData !== undefined) return resolve(loader.indexData);
        scripts.delete(path);
        return reject(new Error(`cannot load ${path}`));
      };
    });
    scripts.set(path, promise);
    document.head.append(loader);
  }
  return scripts.get(path);
}

// The index of the last item that is not above the value.
function placeOf(sorted, value) {
  let [low, high] = [0, sorted.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= value) low = middle;
    else high = middle;
  }
  return low;
}

// A Map from each number to its count, or null for a word that is too common to be listed.
function decodeNumbers(steps) {
  if (steps === '*') return null;
  const counts = new Map();
  let number = 0;
  for (const item of steps.split(',')) {
    const [step, count = '1'] = item.split('*');
    number += parseInt(step, 36);
    counts.set(number, parseInt(count, 36));
  }
  return counts;
}

class LanguageIndex {
  constructor([folder, url, name], version) {
    Object.assign(this, { folder, url, name, version });
  }

  load(name) {
    return load(`search-index/${name}.js?${this.version}`);
  }

  async open() {
    this.tables = await this.load(`${this.url}tables`);
    if (this.firstPieces !== undefined) return this;
    this.pieceCount = 0;
    this.firstPieces = this.tables.pieces.split(',').map((count) => {
      const first = this.pieceCount;
      this.pieceCount += parseInt(count || '0', 36);
      return first;
    });
    return this;
  }

  // The entries whose keys start with the prefix. Of a long range, only those near `centre`.
  async entries(table, prefix, centre = prefix, mostShards = 2) {
    const firstKeys = this.tables[table];
    if (firstKeys.length === 0) return [];
    const last = placeOf(firstKeys, `${prefix}\uffff`);
    const nearest = Math.min(placeOf(firstKeys, centre), last - mostShards + 1);
    const first = Math.max(placeOf(firstKeys, prefix), nearest);
    const numbers = Array.from({ length: Math.min(last - first + 1, mostShards) }, (_, i) => first + i);
    const shards = await Promise.all(numbers.map((number) => this.load(`${this.url}${table}-${number}`)));
    const found = [];
    for (const shard of shards) {
      for (let at = 0; at < shard.length; at += 2) {
        if (!shard[at].startsWith(prefix)) continue;
        const [word, kind, detail, ...rest] = shard[at].split(' ');
        const forwards = table === 'reversed' ? reversed(word) : word;
        const spelling = rest.join(' ') || forwards;
        found.push({ word: forwards, kind, detail, spelling, numbers: () => decodeNumbers(shard[at + 1]) });
      }
    }
    return found;
  }

  // One edit leaves the start of a word as it was, or else its end.
  async misspelt(word) {
    const half = word.length >> 1;
    const backwards = reversed(word);
    const ranges = await Promise.all([
      this.entries('words', word.slice(0, half), word),
      this.entries('reversed', backwards.slice(0, word.length - half - 1), backwards),
    ]);
    return ranges.flat().filter((entry) => isOneEditAway(entry.word, word));
  }

  // Popularity grows with the pages that refer to this one. A suffix is the ssl of 3ssl.
  traits(page) {
    const [chapter, suffix, popularity, words] = this.tables.traits.slice(4 * page, 4 * page + 4);
    return { chapter, hasSuffix: suffix === '+', popularity: parseInt(popularity, 36), words: parseInt(words, 36) };
  }

  async row(page) {
    const { rowsInBlock } = this.tables;
    const block = await this.load(`${this.url}pages-${Math.floor(page / rowsInBlock)}`);
    const [url, name, section, description] = block[page % rowsInBlock];
    return { url, name, section, description };
  }

  pageOfPiece(piece) {
    return placeOf(this.firstPieces, piece);
  }

  // The passages of a piece, whose page is at this URL.
  async passages(piece, url) {
    const number = piece - this.firstPieces[this.pageOfPiece(piece)];
    const fields = await this.load(url.replace(/html$/, number));
    return Array.from({ length: fields.length / 2 }, (_, i) => ({ anchor: fields[2 * i], text: fields[2 * i + 1] }));
  }
}

let allIndexes = null;

async function languageIndexes() {
  const { format, version, languages } = await load('search-index.js');
  if (format !== INDEX_FORMAT) throw new Error('the index is of another format');
  allIndexes ??= languages.map((language) => new LanguageIndex(language, version));
  return allIndexes;
}
