// Elements and numbers. Users' text reaches the page only as text nodes, never as markup.

const UNKNOWN = '–';

const byId = (id) => document.getElementById(id);

/** An element whose children are nodes or plain text. */
function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

/** Leaves unchanged content alone, so that a selection in it survives. */
function fill(id, ...children) {
  const target = byId(id);
  const draft = target.cloneNode(false);
  draft.append(...children);
  if (!draft.isEqualNode(target)) target.replaceChildren(...draft.childNodes);
}

/** Hides the element if there is nothing to say. */
function say(id, text) {
  byId(id).hidden = !text;
  fill(id, text || '');
}

/** Text that breaks only at spaces, and so not within --a-flag or 1e-08. */
const wholeWords = (text) =>
  text.split(/( )/).map((word) => (word.includes('-') ? element('span', 'word', word) : word));

const count = (number) => number.toLocaleString('en-US');

const plural = (number, noun) => `${count(number)} ${noun}${number === 1 ? '' : 's'}`;

/** Cuts out the middle, as names tend to differ at their ends. */
function shortened(text, most) {
  const letters = [...text];
  if (letters.length > most) letters.splice(Math.ceil(most / 2), letters.length - most + 1, '…');
  return letters.join('');
}

/** Shortened names, no two alike. Those that would be show where they differ, or else a number. */
function labels(names, most) {
  const alike = (texts) => {
    const groups = new Map();
    texts.forEach((text, at) => groups.set(text, [...groups.get(text) ?? [], at]));
    return [...groups.values()].filter((group) => group.length > 1);
  };
  const result = names.map((name) => shortened(name, most));
  for (const group of alike(result)) {
    const spelled = group.map((at) => [...names[at]]);
    const differs = spelled[0].findIndex((letter, i) => spelled.some((other) => other[i] !== letter));
    const from = Math.max(0, (differs < 0 ? spelled[0].length : differs) - Math.floor(most / 4));
    group.forEach((at, k) => {
      const rest = spelled[k].slice(from);
      result[at] = `…${rest.slice(0, most - 2).join('')}${rest.length > most - 2 ? '…' : ''}`;
    });
  }
  for (const at of alike(result).flat()) result[at] = `${shortened(names[at], most - 4)} #${at + 1}`;
  return result;
}

/** So many significant digits. */
function figure(number, digits = 3) {
  if (!Number.isFinite(number)) return UNKNOWN;
  const size = Math.abs(number);
  if (size !== 0 && (size < 1e-3 || size >= 1e7)) {
    return number.toExponential(digits - 1).replace(/\.0+e/, 'e').replace('e+', 'e');
  }
  return number.toLocaleString('en-US', { maximumSignificantDigits: digits });
}

function duration(seconds) {
  if (seconds < 1) return `${figure(seconds * 1000, 2)} ms`;
  if (seconds < 60) return `${seconds.toFixed(seconds < 10 ? 2 : 1)} s`;
  const minutes = Math.floor(seconds / 60);
  if (minutes < 60) return `${minutes} min ${Math.floor(seconds % 60)} s`;
  return `${count(Math.floor(minutes / 60))} h ${minutes % 60} min`;
}

function bytes(number) {
  const power = Math.min(4, Math.floor(Math.log10(Math.max(1, number)) / 3));
  return `${figure(number / 1000 ** power)} ${['B', 'kB', 'MB', 'GB', 'TB'][power]}`;
}

/** The first few names, and how many more there are. */
function some(names, most = 3, total = names.length) {
  const shown = names.slice(0, most);
  return shown.join(', ') + (total > shown.length ? ` and ${count(total - shown.length)} more` : '');
}

/** A column has a title and a cell(row), and is `text` if it is not set flush right. A heading() replaces the title. */
function table(columns, rows, tone = () => '') {
  const align = (column) => (column.text ? 'text' : '');
  const titled = (column, node) => {
    node.dataset.title = column.title;
    return node;
  };
  const cell = (column, row) => {
    const content = column.cell(row);
    const wraps = column.text && typeof content === 'string';
    return titled(column, element('td', align(column), wraps ? element('span', '', content) : content));
  };
  const titles = columns.map((column) => titled(column, element('th', align(column), column.heading?.() ?? column.title)));
  const lines = rows.map((row) =>
    element('tr', tone(row), ...columns.map((column) => cell(column, row))));
  return element('table', '',
    element('thead', '', element('tr', '', ...titles)),
    element('tbody', '', ...lines));
}

/** No figure is left beyond the edge of its card, where paper would lose it and a phone hide it. */
function fitTables() {
  for (const holder of document.querySelectorAll('.scroll')) {
    const scrolled = holder.scrollTop;
    holder.classList.remove('stacked');
    holder.classList.toggle('stacked', holder.scrollWidth > holder.clientWidth);
    holder.scrollTop = scrolled;
  }
}

const definition = (name, ...value) =>
  element('div', '', element('dt', '', name), element('dd', '', ...value));
