// The search box of a site that eqdoc-tree made. Page text only ever becomes textContent.
'use strict';

(() => {
  const MOST_RESULTS = 50;
  const script = document.currentScript;
  const ownLanguage = script.dataset.language;
  let pages = null;
  let selected = 0;

  function element(tag, properties, ...children) {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...children);
    return made;
  }

  const input = element('input', {
    type: 'search',
    placeholder: 'Search  /',
    ariaLabel: 'Search names and descriptions',
    autocomplete: 'off',
    autocapitalize: 'off',
    spellcheck: false,
  });
  const list = element('ul', { className: 'results', hidden: true, ariaLive: 'polite' });
  const form = element('form', { className: 'search', role: 'search' }, input, list);
  document.querySelector('.bar').append(form);

  function toPage([url, language, section, description, ...names]) {
    const keys = names.map((name) => name.toLowerCase());
    const text = `${keys.join(' ')} ${description.toLowerCase()}`;
    const distance = language === ownLanguage ? 0 : language === '' ? 1 : 2;
    return { url, language, section, description, names, keys, text, distance };
  }

  // The index is large, so it is loaded only once somebody means to search.
  function loadIndex() {
    const onload = () => {
      pages = window.eqdocPages.map(toPage);
      show();
    };
    const onerror = () => showNote('The search index is missing.');
    const src = new URL('search-index.js', script.src);
    document.head.append(element('script', { src, onload, onerror }));
  }

  // Lower is better: a whole name, the start of one, a part of one, the description alone.
  function bestName(page, word) {
    let best = { fit: 3, name: page.names[0] };
    page.keys.forEach((key, index) => {
      const fit = key === word ? 0 : key.startsWith(word) ? 1 : key.includes(word) ? 2 : 3;
      if (fit < best.fit) best = { fit, name: page.names[index] };
    });
    return best;
  }

  // Every word must occur. A final (3), as in printf(3), asks for a section.
  function search(query) {
    const [, text, section = ''] = query.toLowerCase().match(/^(.*?)(?:\((\w*)\)?)?$/s);
    const words = text.split(/\s+/).filter(Boolean);
    if (words.length === 0) return [];
    return pages
      .filter((page) => words.every((word) => page.text.includes(word)))
      .filter((page) => page.section.toLowerCase().startsWith(section))
      .map((page) => ({ page, ...bestName(page, words[0]) }))
      .sort(
        (a, b) =>
          (a.page.distance === 2) - (b.page.distance === 2) ||
          a.fit - b.fit ||
          a.page.distance - b.page.distance ||
          a.name.length - b.name.length,
      );
  }

  function toItem({ page, name }) {
    const title = element('b', {}, `${name}(${page.section})`);
    const language = page.language ? [' ', element('small', {}, page.language.slice(0, -1))] : [];
    const description = element('span', {}, page.description);
    const href = new URL(page.url, script.src);
    return element('li', {}, element('a', { href }, title, ...language, ' ', description));
  }

  function showNote(text) {
    list.append(element('li', { className: 'note' }, text));
    list.hidden = false;
  }

  function select(index) {
    const links = list.querySelectorAll('a');
    if (links.length === 0) return;
    links[selected]?.classList.remove('selected');
    selected = (index + links.length) % links.length;
    links[selected].classList.add('selected');
    links[selected].scrollIntoView({ block: 'nearest' });
  }

  function show() {
    const query = input.value.trim();
    list.replaceChildren();
    list.hidden = query === '' || pages === null;
    if (list.hidden) return;
    const found = search(query);
    list.append(...found.slice(0, MOST_RESULTS).map(toItem));
    if (found.length === 0) showNote('No page matches.');
    if (found.length > MOST_RESULTS) showNote(`and ${found.length - MOST_RESULTS} more`);
    select(0);
  }

  input.addEventListener('focus', loadIndex, { once: true });
  input.addEventListener('focus', show);
  input.addEventListener('input', show);
  input.addEventListener('keydown', (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step === undefined) return;
    event.preventDefault();
    select(selected + step);
  });
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    list.querySelector('.selected')?.click();
  });
  document.addEventListener('click', (event) => {
    if (!form.contains(event.target)) list.hidden = true;
  });
  document.addEventListener('keydown', (event) => {
    if (event.key === 'Escape') list.hidden = true;
    if (event.key !== '/' || event.target === input || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    input.select();
    input.focus();
  });
})();
