// What the tests of eqdoc-tree's sites share: a site in a scratch folder, and its search box.

import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildFolder } from './chromium.mjs';

export const manual = (name, description, body = '') =>
  `.TH ${name} 1 2020-01-01\n.SH NAME\n${name} \\- ${description}\n.SH DESCRIPTION\n${body}\n`;

// `pages` maps each path to its source.
export function makeSite(pages, flags = []) {
  const work = fs.mkdtempSync(path.join(os.tmpdir(), 'eqdoc-site-'));
  for (const [file, source] of Object.entries(pages)) {
    fs.mkdirSync(path.dirname(path.join(work, 'tree', file)), { recursive: true });
    fs.writeFileSync(path.join(work, 'tree', file), source);
  }
  execFileSync(path.join(buildFolder, 'eqdoc-tree'), ['--check', ...flags, 'tree', 'site'], { cwd: work });
  const folder = path.join(work, 'site');
  return {
    work,
    folder,
    url: (address) => pathToFileURL(path.join(folder, address.split('#')[0])).href + address.replace(/^[^#]*/, ''),
    remove: () => fs.rmSync(work, { recursive: true }),
  };
}

// Types the query, and gives the addresses of the results from the top of the site.
export async function search(page, query) {
  await page.fill('[role=combobox]', query);
  await page.waitForFunction((typed) => document.querySelector('.results').dataset.query === typed, query);
  return page.$$eval('.results a', (links) => {
    const top = new URL('.', document.querySelector('script[data-language]').src).href;
    return links.map((link) => decodeURIComponent(link.href.slice(top.length)));
  });
}
