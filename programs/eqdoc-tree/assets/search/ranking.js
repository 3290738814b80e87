// Finds the pages of one language that answer one reading of a query, and scores them.

// What each kind of match is worth. A page's standing and the closeness of the match add up to
// about a hundred.
const SCORE = {
  termOfNamedPage: 1200,
  name: 1000,
  plainTerm: 880, // spelled as no ordinary word is
  inflectedName: 800,
  startOfName: 660,
  description: 600,
  wordTerm: 560, // "color", which may mean --color
  misspeltName: 560,
  startOfTerm: 440,
  endOfName: 400,
  mostOfDescription: 300,
  text: 100,
};

// The order in which man(1) tries the sections.
const CHAPTERS = '183254967nlp';

const isName = (entry) => entry.kind !== 'd';
const withoutEnding = (spelling) => spelling.replace(/(=|\(\))$/, '');

class Ranking {
  constructor(index, reading) {
    Object.assign(this, { index, reading, hits: [] });
  }

  // A match of a page's name knows its section. Any other knows only the chapter.
  add(page, score, details = {}) {
    const wanted = this.reading.section;
    const traits = this.index.traits(page);
    const section = details.section ?? traits.chapter;
    if (wanted !== '' && !lower(section).startsWith(details.section ? wanted : wanted[0])) return;
    const order = CHAPTERS.indexOf(section[0]);
    const hasSuffix = details.section ? section.length > 1 : traits.hasSuffix;
    // Among pages of one name man(1)'s order decides, and among the others their popularity.
    const step = details.section ? 8 : 2;
    const place = (CHAPTERS.length - (order < 0 ? CHAPTERS.length : order)) * step;
    const standing = details.section ? place / 2 + traits.popularity / 4 : place / 2 + traits.popularity * 1.5;
    const penalty = hasSuffix && wanted.length < 2 ? (details.section ? 30 : 8) : 0;
    this.hits.push({ index: this.index, page, score: score + standing - penalty + (wanted ? 20 : 0), ...details });
  }

  addName(entry, score) {
    const bonus = { n: 12, a: 10, m: 0 }[entry.kind];
    for (const page of entry.numbers().keys()) {
      this.add(page, score + bonus, { name: entry.spelling, section: entry.detail });
    }
  }

  addTerm(entry, score, pages = null) {
    const term = { name: entry.spelling, anchor: entry.detail === '=' ? entry.spelling : entry.detail };
    for (const page of entry.numbers().keys()) {
      if (pages === null || pages.has(page)) this.add(page, score - (entry.kind === 'x' ? 30 : 0), { term });
    }
  }

  // All entries for the word and its inflections, and some that start with it.
  async around(table, word, isInflected = true) {
    const forms = isInflected ? inflections(word).filter((form) => !form.startsWith(word)) : [];
    const ends = table === 'text' ? forms : forms.map((form) => `${form} `);
    const ranges = [word, ...ends].map((prefix) => this.index.entries(table, prefix, prefix, prefix === word ? 2 : 1));
    return (await Promise.all(ranges)).flat();
  }

  async findNames() {
    const { text } = this.reading;
    if (text.startsWith('-')) return;
    const name = foldedName(text);
    const forms = inflections(name);
    for (const entry of (await this.around('words', name)).filter(isName)) {
      if (entry.word === name) {
        const spelling = text.replaceAll(' ', '-');
        const closeness = entry.spelling === spelling ? 60 : lower(entry.spelling) === lower(spelling) ? 30 : 0;
        // "read line" is more likely a description than READ_LINE.
        this.addName(entry, SCORE.name + closeness - (closeness === 0 && text.includes(' ') ? 330 : 0));
      } else if (forms.includes(entry.word)) {
        this.addName(entry, text.includes(' ') ? SCORE.description : SCORE.inflectedName);
      } else if (entry.word.startsWith(name)) {
        const score = text.includes(' ') ? SCORE.description : SCORE.startOfName;
        this.addName(entry, score - 4 * Math.min(entry.word.length - name.length, 25));
      }
    }
  }

  // What the entry is worth as an answer to the token; 0 if nothing.
  static termScore(entry, token) {
    const [offered, wanted] = [withoutEnding(entry.spelling), withoutEnding(token).replace(/^\$/, '')];
    const name = foldedName(wanted);
    if (entry.word !== name) {
      const dashes = (text) => text.match(/^-*/)[0];
      const fits = name.length > 2 && entry.word.startsWith(name) && (!dashes(wanted) || dashes(wanted) === dashes(offered));
      return fits ? SCORE.startOfTerm - Math.min(entry.word.length - name.length, 20) : 0;
    }
    if (offered === wanted) return looksLikeTerm(token) ? SCORE.plainTerm + 60 : SCORE.wordTerm + 20;
    if (name.length === 1) return 0; // -a is not -A
    return looksLikeTerm(token) ? SCORE.plainTerm - 60 : SCORE.wordTerm;
  }

  async terms(token) {
    const name = foldedName(token.replace(/^\$/, ''));
    const entries = await this.index.entries('terms', name.length > 2 ? name : `${name} `);
    return entries.map((entry) => [entry, Ranking.termScore(entry, token)]).filter(([, score]) => score > 0);
  }

  async findTerms() {
    const { text, tokens } = this.reading;
    if (tokens.length > 3) return;
    for (const [entry, score] of await this.terms(termIn(text))) this.addTerm(entry, score);
  }

  // "git log --follow": the page, and in it the term. Without the term, the page will do.
  async findTermsOfPage() {
    const { tokens } = this.reading;
    const firstOption = tokens.findIndex((token) => token.startsWith('-'));
    const split = firstOption > 0 ? firstOption : tokens.length - 1;
    if (split < 1 || firstOption === 0) return;
    const names = (await this.index.entries('words', `${foldedName(tokens.slice(0, split).join(' '))} `)).filter(isName);
    if (names.length === 0) return;
    const token = termIn(tokens[split]);
    const pages = new Set(names.flatMap((entry) => [...entry.numbers().keys()]));
    for (const [entry, score] of await this.terms(token)) {
      // "git commit" means git-commit(1), though git(1) may define the word.
      const base = looksLikeTerm(token) ? SCORE.termOfNamedPage - SCORE.plainTerm : 130;
      this.addTerm(entry, base + score, pages);
    }
    if (looksLikeTerm(token)) names.forEach((entry) => this.addName(entry, SCORE.description));
  }

  // A Map from each page whose name or description has the word to how well, from 0 to 1.
  async pagesWith(word, isLast) {
    const forms = inflections(word);
    const isUnspaced = new RegExp(`^[${UNSPACED}]$`, 'u').test(word);
    const fitOf = (other) => {
      if (other === word) return 1;
      if (forms.includes(other)) return 0.9;
      return other.startsWith(word) && ((isLast && word.length > 2) || isUnspaced) ? 0.5 : 0;
    };
    const isDescription = (entry) => !isName(entry);
    let found = (await this.around('words', word)).filter(isDescription).map((entry) => [entry, fitOf(entry.word)]);
    if (word.length > 3 && found.every(([, fit]) => fit === 0) && this.mayGuess) {
      found = (await this.index.misspelt(word)).filter(isDescription).map((entry) => [entry, 0.4]);
    }
    const pages = new Map();
    for (const [entry, fit] of found.filter(([, each]) => each > 0)) {
      for (const page of entry.numbers().keys()) pages.set(page, Math.max(fit, pages.get(page) ?? 0));
    }
    return pages;
  }

  async findDescriptions() {
    const { words, text } = this.reading;
    if (text.startsWith('-')) return;
    const all = await Promise.all(words.map((word, at) => this.pagesWith(word, at === words.length - 1)));
    for (const page of new Set(all.flatMap((pages) => [...pages.keys()]))) {
      const fits = all.map((pages) => pages.get(page)).filter(Boolean);
      const isWhole = fits.length === words.length;
      if (!isWhole && (fits.length < 2 || fits.length < words.length - 1)) continue;
      const closeness = fits.reduce((sum, fit) => sum + fit) / fits.length;
      const share = Math.min(fits.length / Math.max(this.index.traits(page).words, 1), 1);
      const score = (isWhole ? SCORE.description : SCORE.mostOfDescription) - 200 * (1 - closeness) + 50 * share;
      this.add(page, score, { isDescription: true });
    }
  }

  // A name or a term with one typo, or the end of a name, as printf is of snprintf.
  async findNearNames() {
    const { text } = this.reading;
    const name = foldedName(termIn(text));
    if (name.length < 4) return;
    const [misspelt, ending, terms] = await Promise.all([
      text.startsWith('-') ? [] : this.index.misspelt(name),
      text.startsWith('-') ? [] : this.index.entries('reversed', reversed(name), reversed(name), 1),
      looksLikeTerm(text) ? this.index.entries('terms', name.slice(0, name.length >> 1), name) : [],
    ]);
    // Swapped letters are the likeliest slip, and a wrong first letter the least likely.
    const likelihood = (word) => ([...word].sort().join('') === [...name].sort().join('') ? 40 : 0) + (word[0] === name[0] ? 20 : 0);
    for (const entry of misspelt.filter(isName)) this.addName(entry, SCORE.misspeltName + likelihood(entry.word));
    for (const entry of ending.filter(isName)) this.addName(entry, SCORE.endOfName - entry.word.length);
    for (const entry of terms) {
      if (isOneEditAway(entry.word, name)) this.addTerm(entry, SCORE.misspeltName - 20);
    }
  }

  // Guesses cost more shards, so they wait until nothing better has turned up.
  async run() {
    await Promise.all([this.findNames(), this.findTerms(), this.findTermsOfPage(), findInText(this)]);
    this.mayGuess = this.hits.every((hit) => hit.score < SCORE.inflectedName);
    await this.findDescriptions();
    if (this.hits.every((hit) => hit.score < SCORE.description)) await this.findNearNames();
    return this.hits;
  }
}
