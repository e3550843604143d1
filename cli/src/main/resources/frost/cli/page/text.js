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

const count = (number) => number.toLocaleString('en-US');

const plural = (number, noun) => `${count(number)} ${noun}${number === 1 ? '' : 's'}`;

const shortened = (text, most) =>
  [...text].length > most ? `${[...text].slice(0, most - 1).join('')}…` : text;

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
