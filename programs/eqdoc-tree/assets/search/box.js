// The search box, as a combobox. Page text only ever becomes the text of a node.

const FIRST_RESULTS = 12;
const MORE_RESULTS = 30;

function element(tag, attributes, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

const input = element('input', {
  type: 'search',
  role: 'combobox',
  placeholder: 'Search  /',
  'aria-label': 'Search the manuals',
  'aria-autocomplete': 'list',
  'aria-controls': '~results',
  'aria-expanded': 'false',
  autocomplete: 'off',
  autocapitalize: 'off',
  spellcheck: 'false',
});
const list = element('ul', { id: '~results', class: 'results', role: 'listbox', 'aria-label': 'Results', hidden: '' });
const status = element('span', { class: 'unseen', role: 'status', style: 'position:absolute;clip-path:inset(50%)' });
const form = element('form', { class: 'search', role: 'search' }, input, list, status);
document.querySelector('.bar').append(form);

let selected = 0;
let latestSearch = null; // a promise, kept once its results are shown

function setOpen(isOpen) {
  list.hidden = !isOpen;
  input.setAttribute('aria-expanded', isOpen);
  if (!isOpen) input.removeAttribute('aria-activedescendant');
}

function select(index) {
  const options = [...list.querySelectorAll('[role=option]:not([aria-disabled])')];
  if (options.length === 0) return input.removeAttribute('aria-activedescendant');
  selected = (index + options.length) % options.length;
  options.forEach((option, at) => {
    option.id = `~result-${at}`;
    option.classList.toggle('selected', at === selected);
    option.setAttribute('aria-selected', at === selected);
  });
  input.setAttribute('aria-activedescendant', options[selected].id);
  return options[selected].scrollIntoView({ block: 'nearest' });
}

const item = (option) => element('li', { role: 'presentation' }, option);
const note = (text) => item(element('span', { class: 'note', role: 'option', 'aria-disabled': 'true' }, text));

function resultItem({ name, section, description, term, excerpt, index, href }) {
  const isPaper = section === 'ms';
  const parts = [element('b', {}, isPaper ? description || name : `${name}(${section})`), ' '];
  if (index.folder !== '') parts.push(element('small', {}, index.name), ' ');
  if (term) parts.push(element('code', {}, term.name), ' ');
  if (!isPaper) parts.push(element('span', {}, description));
  if (excerpt) {
    const marked = excerpt.parts.map((part, at) => (at % 2 ? element('mark', {}, part) : part));
    parts.push(element('span', { class: 'excerpt' }, ...marked));
  }
  return item(element('a', { href, role: 'option', tabindex: -1 }, ...parts));
}

function moreItem(shown, count) {
  const option = element('span', { class: 'note', role: 'option' }, `Show more of the ${count} pages`);
  option.addEventListener('click', (event) => {
    event.stopPropagation();
    show(shown + MORE_RESULTS, shown);
  });
  return item(option);
}

async function itemsFor(query, most) {
  try {
    const { results, count } = await search(query, most);
    if (count === 0) return [[note('No page matches.')], 'No page matches.'];
    const more = count > most ? [moreItem(most, count)] : [];
    return [[...results.map(resultItem), ...more], count === 1 ? '1 page' : `${count} pages`];
  } catch (error) {
    console.error(error);
    return [[note('The search index cannot be loaded.')], 'The search index cannot be loaded.'];
  }
}

// Searches may end in any order, and only the latest is shown.
function show(most = FIRST_RESULTS, chosen = 0) {
  const query = input.value.trim();
  const thisSearch = (query === '' ? Promise.resolve([[], '']) : itemsFor(query, most)).then(([items, summary]) => {
    if (latestSearch !== thisSearch) return;
    list.replaceChildren(...items);
    list.dataset.query = query;
    status.textContent = summary;
    setOpen(items.length > 0 && form.contains(document.activeElement));
    select(chosen);
  });
  latestSearch = thisSearch;
}

// The index is loaded only once somebody means to search.
input.addEventListener('focus', () => {
  indexesToSearch().then(([first]) => Promise.all(first.map((index) => index.open()))).catch(() => {});
  show();
});
input.addEventListener('input', () => show());
input.addEventListener('blur', () => setOpen(false));
// The box keeps the focus, or the list would close under the click.
list.addEventListener('mousedown', (event) => event.preventDefault());
list.addEventListener('click', (event) => event.target.closest('a') && input.blur());

input.addEventListener('keydown', (event) => {
  if (event.key === 'Escape' && !list.hidden) {
    event.preventDefault();
    setOpen(false);
  }
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step === undefined) return;
  event.preventDefault();
  if (list.hidden) show();
  else select(selected + step);
});

// An Enter that is pressed while the index loads waits for the results.
form.addEventListener('submit', async (event) => {
  event.preventDefault();
  const awaited = latestSearch;
  await awaited;
  if (latestSearch === awaited) list.querySelector('.selected')?.click();
});

document.addEventListener('keydown', (event) => {
  if (event.key !== '/' || event.target.matches('input, textarea') || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  input.select();
  input.focus();
});

// On a phone the contents cover the page that they lead into.
document.querySelector('aside[popover]')?.addEventListener('click', ({ target, currentTarget }) => {
  if (target.closest('a')) currentTarget.togglePopover?.(false);
});
