// From a query to the results that are shown: which languages, the best hit of each page, and
// what only a page's own row or text can tell.

const OWN_LANGUAGE_BONUS = 40;
const MOST_OTHER_LANGUAGES = 3;

// The reader's own language and the untranslated pages, and then the few to try if those fail.
async function indexesToSearch() {
  const all = await languageIndexes();
  const own = script.dataset.language;
  const first = all.filter((index) => index.folder === own || index.folder === '');
  const isPreferred = (index) => navigator.languages.some((tag) => index.folder.startsWith(tag.slice(0, 2)));
  const others = all.filter((index) => !first.includes(index)).sort((a, b) => isPreferred(b) - isPreferred(a));
  return [first, ...others.slice(0, MOST_OTHER_LANGUAGES).map((index) => [index])];
}

async function hitsIn(indexes, readings) {
  const rank = async (index) => {
    await index.open();
    const lists = await Promise.all(
      readings.map(async (reading) => (await new Ranking(index, reading).run()).map((hit) => ({ ...hit, reading }))),
    );
    const best = new Map();
    for (const hit of lists.flat()) {
      if (index.folder !== '') hit.score += OWN_LANGUAGE_BONUS;
      if (hit.score > (best.get(hit.page)?.score ?? -Infinity)) best.set(hit.page, hit);
    }
    return [...best.values()];
  };
  return (await Promise.all(indexes.map(rank))).flat();
}

const byScore = (a, b) => b.score - a.score || a.page - b.page;

// Words that stand together in a description, and above all at its start, are what was meant.
async function completed(hit, loadsExcerpt) {
  const row = await hit.index.row(hit.page);
  let { score } = hit;
  if (hit.isDescription) {
    const at = lower(row.description).indexOf(lower(hit.reading.text));
    score += at === 0 ? 50 : at > 0 ? 25 : 0;
  }
  const excerpt = loadsExcerpt ? excerptOf(await hit.index.passages(hit.piece, row.url), hit.reading) : null;
  const anchor = hit.term?.anchor ?? excerpt?.anchor;
  const href = new URL(row.url, script.src);
  if (anchor) href.hash = anchor;
  return { ...row, ...hit, score: score + 60 * (excerpt?.worth ?? 0), excerpt, href, ownName: row.name };
}

// At most `most` results, the best first, and how many pages there are in all.
async function search(query, most) {
  const readings = readingsOf(query);
  let hits = [];
  for (const indexes of await indexesToSearch()) {
    if (hits.length === 0) hits = await hitsIn(indexes, readings);
  }
  const shown = hits.sort(byScore).slice(0, most);
  const excerpted = new Set(shown.filter((hit) => hit.piece !== undefined).slice(0, Math.ceil(most * 0.7)));
  const results = await Promise.all(shown.map((hit) => completed(hit, excerpted.has(hit))));
  return { results: results.sort(byScore), count: hits.length };
}
