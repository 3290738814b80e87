// What the browser tests share: the system's Chromium, and pages from the built eqdoc.

import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';

export const root = path.resolve(path.dirname(fileURLToPath(import.meta.url)), '../..');
export const buildFolder = path.resolve(root, process.env.BUILD_DIR ?? 'build');

// The sandbox needs privileges that containers lack, and the pages are the tests' own.
export function launch(variables = {}) {
  const executablePath = process.env.CHROMIUM ?? '/usr/bin/chromium';
  return chromium.launch({ executablePath, chromiumSandbox: false, env: { ...process.env, ...variables } });
}

export function eqdoc(args, input = '') {
  return execFileSync(path.join(buildFolder, 'eqdoc'), args, { input, encoding: 'utf8' });
}

// The bounding boxes of the elements that a selector finds, in the order of the document.
export function boxes(page, selector) {
  return page.$$eval(selector, (elements) =>
    elements.map((element) => {
      const { left, right, top, bottom, width, height } = element.getBoundingClientRect();
      return { left, right, top, bottom, width, height, text: element.textContent };
    }),
  );
}
