// A table of findings. It stays a table at any width: columns that do not fit continue below.

/** What draws each sheet, for the width that it has now. */
const sheetFitters = [];

/** A line may break after these signs in a name, and before a bracket or after "to" in a figure. */
const breakable = (name) =>
  element('span', '', ...name.split(/(?<=[=_])/).flatMap((part) => [part, element('wbr')]));
const unbroken = (text) =>
  element('div', '', ...text.split(/( )(?=[([])|(?<= to)( )/).filter(Boolean)
    .map((part) => (part.length > 1 && /^[-([\d]/.test(part) ? element('span', 'whole', part) : part)));

/** A group's size has a line of its own. */
function heading(title) {
  const [, name, size] = title.match(/^(.*?)( \(n [^()]*\))?$/s);
  return element('div', '', breakable(name), size ? element('div', 'whole', size) : '');
}

function sheetCard({ title, lines: [header, ...rows], notes }) {
  const [names, ...figures] = header.map((name, at) => ({
    title: name, heading: () => heading(name), text: at === 0, cell: (row) => (at === 0 ? breakable : unbroken)(row[at]),
  }));
  const holder = element('div', 'sheet');
  let fittedTo;
  sheetFitters.push(() => {
    if (fittedTo === holder.clientWidth) return;
    fittedTo = holder.clientWidth;
    holder.replaceChildren(table([names, ...figures], rows));
    if (holder.scrollWidth <= holder.clientWidth) return;
    // A table that overflows has given each column the least that it needs.
    const [first, ...widths] = [...holder.querySelectorAll('th')].map((cell) => cell.offsetWidth + 1);
    const blocks = Math.ceil(widths.length / Math.max(1, Math.floor((fittedTo - first) / Math.max(...widths))));
    holder.replaceChildren(...Array.from({ length: blocks }, (_, block) => {
      const [from, to] = [block, block + 1].map((edge) => Math.ceil((edge * widths.length) / blocks));
      return table([names, ...figures.slice(from, to)], rows.filter((row) => block === 0 || row.slice(from + 1, to + 1).join('')));
    }));
  });
  return element('section', 'wide findings', element('h2', '', title), holder,
    element('ul', 'note', ...notes.map((note) => element('li', '', note))));
}
