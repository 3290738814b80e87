// The search of a site puts the obvious page first, among pages that are made to distract it.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { after, before, test } from 'node:test';
import { launch } from './chromium.mjs';
import { makeSite, manual, search } from './site.mjs';

const item = (tag, text = 'Does it.') => `.TP\n.B ${tag.replaceAll('-', '\\-')}\n${text}\n`;
const seeAlso = (...names) => `.SH SEE ALSO\n${names.map((name) => `.BR ${name.replace('(', ' (')}\n`).join('')}`;
const filler = '.PP\nSome words that only fill the page.\n'.repeat(300);

const PAGES = {
  'man1/ls.1': manual('ls', 'list directory contents', item('-l') + item('-L') + item('--color[=WHEN]')),
  'man1/dir.1': manual('dir', 'list directory contents', item('-l') + item('--color') + seeAlso('ls(1)')),
  'man1/lsattr.1': manual('lsattr', 'list the attributes of the files in a directory', seeAlso('ls(1)')),
  'man1/cp.1': manual('cp', 'copy files and directories', item('--strip-trailing-slashes')),
  'man1/scp.1': manual('scp', 'a secure way to copy a file between hosts'),
  'man1/git.1': manual('git', 'the content tracker', item('commit') + seeAlso('git-log(1)')),
  'man1/git-commit.1': manual('git-commit', 'Record changes to the repository', item('--amend')),
  'man1/git-commit-tree.1': manual('git-commit-tree', 'Create a new commit object'),
  'man1/git-log.1': manual('git-log', 'Show commit logs', item('--follow')),
  'man1/git-config.1': manual('git-config', 'Get and set options', item('core.editor') + item('core.pager')),
  'man1/tail.1': manual('tail', 'output the last part of files', item('--follow') + item('--lines=NUM')),
  'man1/printf.1': manual('printf', 'format and print data'),
  'man1/g++.1': manual('g++', 'a compiler'),
  'man1/[.1': manual('[', 'check file types'),
  'man1/kettle.1': manual('kettle', 'boil water', `${filler}.SH CARE\n${item('--descale', 'Removes the chalky limescale deposit.')}`),
  'man1/teapot.1': manual('teapot', 'steep leaves', 'A deposit of tannin is harmless.\n.PP\nSo is chalky water, and limescale.'),
  'man2/open.2': manual('open', 'open and possibly create a file', item('O_CLOEXEC') + item('O_CREAT')),
  'man2/openat.2': '.so man2/open.2\n',
  'man2/dup.2': manual('dup', 'duplicate a file descriptor', item('O_CLOEXEC') + seeAlso('open(2)')),
  'man2/_exit.2': manual('_exit', 'terminate the calling process'),
  'man2/fork.2': manual('fork', 'create a child process'),
  'man2/socket.2': manual('socket', 'create an endpoint for communication'),
  'man2/socketpair.2': manual('socketpair', 'create a pair of connected sockets'),
  'man3/exit.3': manual('exit', 'cause normal process termination'),
  'man3/open.3tcl': manual('open', 'Open a channel'),
  'man3/printf.3': manual('printf, snprintf', 'formatted output conversion'),
  'man3/printw.3ncurses': manual('printw', 'print in windows'),
  'man3/malloc.3': manual('malloc', 'allocate dynamic memory'),
  'man3/SSL_CTX_new.3ssl': manual('SSL_CTX_new', 'create a context'),
  'man3/File::Spec.3perl': manual('File::Spec', 'portably perform operations on file names'),
  'man1/passwd.1': manual('passwd', 'change a password'),
  'man5/passwd.5': manual('passwd', 'the password file'),
  'man5/systemd.exec.5': manual('systemd.exec', 'Execution environment', item('ProtectSystem=') + item('ProtectHome=')),
  'man8/ld.so.8': manual('ld.so', 'dynamic linker', `.SH ENVIRONMENT\n${item('LD_PRELOAD')}`),
  'de/man1/ls.1': manual('ls', 'Verzeichnisinhalte auflisten'),
  'ja/man1/ls.1': manual('ls', 'ディレクトリの内容をリスト表示する'),
  'man1/names.1': manual('names', '\u{20BB7}\u{2000B}\u{20089}人々の名前'),
  'man1/thai.1': manual('thai', 'แสดงรายการแฟ้ม'),
  'ru/man1/ls.1': manual('ls', 'Выводит содержимое каталога'),
};
// Enough names for several shards.
for (let n = 0; n < 400; n += 1) PAGES[`man3/lib${n}_call.3`] = manual(`lib${n}_call`, `routine number n${n}x`);

// The query, the first result, and the page on which it is typed if that is not the home page.
const QUERIES = [
  ['ls', 'man1/ls.1.html'],
  ['\u{2000B}\u{20089}', 'man1/names.1.html'],
  ['人々', 'man1/names.1.html'],
  ['รายการ', 'man1/thai.1.html'],
  ['LS', 'man1/ls.1.html'],
  ['git', 'man1/git.1.html'],
  ['git commit', 'man1/git-commit.1.html'],
  ['git commit tree', 'man1/git-commit-tree.1.html'],
  ['git-com', 'man1/git-commit.1.html'],
  ['printf', 'man1/printf.1.html'],
  ['3 printf', 'man3/printf.3.html'],
  ['printf.3', 'man3/printf.3.html'],
  ['printf(3)', 'man3/printf.3.html'],
  ['man 5 passwd', 'man5/passwd.5.html'],
  ['open', 'man2/open.2.html'],
  ['open(3tcl)', 'man3/open.3tcl.html'],
  ['openat', 'man2/open.2.html'],
  ['snprintf()', 'man3/printf.3.html'],
  ['exit', 'man3/exit.3.html'],
  ['_exit', 'man2/_exit.2.html'],
  ['g++', 'man1/g++.1.html'],
  ['[', 'man1/[.1.html'],
  ['file::spec', 'man3/File::Spec.3perl.html'],
  ['ssl ctx new', 'man3/SSL_CTX_new.3ssl.html'],
  ['systemd.exec', 'man5/systemd.exec.5.html'],
  ['lib399_call', 'man3/lib399_call.3.html'],
  ['n123x', 'man3/lib123_call.3.html'],
  ['sockets', 'man2/socket.2.html'],
  ['list directory', 'man1/ls.1.html'],
  ['list directories', 'man1/ls.1.html'],
  ['copy file', 'man1/cp.1.html'],
  ['how to create a child process', 'man2/fork.2.html'],
  ['pritnf', 'man1/printf.1.html'],
  ['rpintf.3', 'man3/printf.3.html'],
  ['nalloc', 'man3/malloc.3.html'],
  ['git comit', 'man1/git-commit.1.html'],
  ['list directroy', 'man1/ls.1.html'],
  ['--color', 'man1/ls.1.html#--color'],
  ['--lines=20', 'man1/tail.1.html#--lines'],
  ['--strip-tr', 'man1/cp.1.html#--strip-trailing-slashes'],
  ['dir --color', 'man1/dir.1.html#--color'],
  ['ls -L', 'man1/ls.1.html#-L'],
  ['tail --follow', 'man1/tail.1.html#--follow'],
  ['git log --follow', 'man1/git-log.1.html#--follow'],
  ['ProtectSystem', 'man5/systemd.exec.5.html#ProtectSystem'],
  ['protecthome=yes', 'man5/systemd.exec.5.html#ProtectHome'],
  ['ProtectSytem', 'man5/systemd.exec.5.html#ProtectSystem'],
  ['O_CLOEXEC', 'man2/open.2.html#O_CLOEXEC'],
  ['core.editor', 'man1/git-config.1.html#core.editor'],
  ['$LD_PRELOAD', 'man8/ld.so.8.html#LD_PRELOAD'],
  ['limescale deposit', 'man1/kettle.1.html#--descale'],
  ['tannin', 'man1/teapot.1.html#description'],
  ['ls', 'de/man1/ls.1.html', 'de/index.html'],
  ['fork', 'man2/fork.2.html', 'de/man1/ls.1.html'],
  ['内容', 'ja/man1/ls.1.html', 'ja/index.html'],
  ['выводит СОДЕРЖИМОЕ', 'ru/man1/ls.1.html'],
];

let browser;
let site;
let page;

before(async () => {
  site = makeSite(PAGES);
  browser = await launch();
  page = await browser.newPage();
});
after(async () => {
  await browser.close();
  site.remove();
});

async function visit(address) {
  if (page.url() !== site.url(address)) await page.goto(site.url(address));
}

for (const [query, first, from = 'index.html'] of QUERIES) {
  test(`${query} finds ${first}`, async () => {
    await visit(from);
    assert.equal((await search(page, query))[0], first);
  });
}

test('a match in the text shows an excerpt', async () => {
  await visit('index.html');
  await search(page, 'chalky limescale');
  assert.equal(await page.textContent('.excerpt'), '--descale Removes the chalky limescale deposit.');
  assert.equal(await page.textContent('.excerpt mark'), 'chalky limescale');
});

test('the box is a combobox, and shows more on request', async () => {
  await visit('index.html');
  assert.deepEqual(await search(page, 'zzzzzz'), []);
  assert.equal(await page.textContent('[role=status]'), 'No page matches.');
  const first = await search(page, 'routine');
  await page.keyboard.press('ArrowUp');
  const active = await page.getAttribute('[role=combobox]', 'aria-activedescendant');
  assert.equal(await page.textContent(`[id="${active}"]`), 'Show more of the 400 pages');
  await page.keyboard.press('Enter');
  await page.waitForFunction((shown) => document.querySelectorAll('.results a').length > shown, first.length);
  await page.keyboard.press('Escape');
  assert.equal(await page.getAttribute('[role=combobox]', 'aria-expanded'), 'false');
});

test('an Enter that is pressed while the index loads is kept', async (t) => {
  let release;
  const isReleased = new Promise((resolve) => (release = resolve));
  const server = http.createServer(async (request, response) => {
    const file = path.join(site.folder, decodeURIComponent(request.url.split('?')[0]));
    if (file.includes('search-index')) await isReleased;
    response.writeHead(fs.existsSync(file) ? 200 : 404).end(fs.existsSync(file) ? fs.readFileSync(file) : '');
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  t.after(() => server.close().closeAllConnections());
  await page.goto(`http://127.0.0.1:${server.address().port}/index.html`);
  await page.keyboard.press('/');
  await page.keyboard.type('ls --color');
  await page.keyboard.press('Enter');
  assert.equal(await page.locator('.results a').count(), 0);
  release();
  await page.waitForURL('**/man1/ls.1.html#--color');
});
