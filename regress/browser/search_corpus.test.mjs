// The search of the whole corpus: the obvious page comes first, and a query loads little.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { test } from 'node:test';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { buildFolder, launch, root } from './chromium.mjs';
import { search } from './site.mjs';

const MOST_BYTES = 300_000;
const corpus = path.join(root, '.downloads/corpus');

// The query, the first result, and the language in which it is typed.
const QUERIES = [
  ['git commit', 'man1/git-commit.1.html'],
  ['3 printf', 'man3/printf.3.html'],
  ['printf.3', 'man3/printf.3.html'],
  ['pritnf', 'man3/printf.3.html'],
  ['open', 'man2/open.2.html'],
  ['sockets', 'man2/socket.2.html'],
  ['ssl ctx new', 'man3/SSL_CTX_new.3ssl.html'],
  ['create a child process', 'man2/fork.2.html'],
  ['get the current working directory', 'man3/getcwd.3.html'],
  ['O_CLOEXEC', 'man2/open.2.html#O_CLOEXEC'],
  ['git log --follow', 'man1/git-log.1.html#--follow'],
  ['core.editor', 'man1/git-config.1.html#core.editor'],
  ['Verzeichnisinhalte auflisten', 'de/man1/ls.1.html', 'de/'],
  ['ls', 'ja/man1/ls.1.html', 'ja/'],
];

const skip = !fs.existsSync(corpus) && 'the corpus is absent; bench/corpus.py fetches it';

test('the search of the corpus', { skip }, async (t) => {
  const site = fs.mkdtempSync(path.join(os.tmpdir(), 'eqdoc-site-'));
  t.after(() => fs.rmSync(site, { recursive: true }));
  const trees = fs.readdirSync(corpus).map((name) => path.join(corpus, name, 'usr/share/man'));
  execFileSync(path.join(buildFolder, 'eqdoc-tree'), ['-q', ...trees.filter(fs.existsSync), site]);
  const browser = await launch();
  t.after(() => browser.close());

  const page = await browser.newPage();
  let bytes = 0;
  page.on('request', (request) => {
    if (request.url().includes('/search-index')) bytes += fs.statSync(fileURLToPath(request.url())).size;
  });
  for (const [query, first, language = ''] of QUERIES) {
    bytes = 0;
    await page.goto(pathToFileURL(path.join(site, language, 'index.html')).href);
    assert.equal((await search(page, query))[0], first, query);
    assert.ok(bytes > 0 && bytes < MOST_BYTES, `${query} loads ${bytes} bytes`);
  }
});
