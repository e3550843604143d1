// The key of a figure. It is drawn in SVG, so that a saved figure can take it along.

/** Like element(), in SVG and with attributes. */
function shape(tag, attributes, ...children) {
  const node = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

/** Outlines around the origin, by ECharts' names. */
const SYMBOLS = {
  circle: 'M-4 0a4 4 0 0 0 8 0a4 4 0 0 0-8 0',
  rect: 'M-4-4h8v8h-8z',
  triangle: 'M0-5l5 9h-10z',
  diamond: 'M0-5l5 5l-5 5l-5-5z',
};

/** An entry has a name and a tone, and a symbol, the dashes of a line, or both. No dashes is a solid line. */
function showKey(id, entries, width = 16) {
  fill(`${id}-key`, ...entries.map(({ name, tone, symbol, dashes = symbol ? null : [] }) => {
    const line = { d: `M0 6h${width}`, stroke: colour(tone), 'stroke-width': 2, 'stroke-dasharray': dashes?.join(' ') || 'none' };
    const mark = { d: SYMBOLS[symbol], fill: colour(tone), transform: `translate(${width / 2} 6)` };
    const sample = shape('svg', { width, height: 12 }, dashes ? shape('path', line) : '', symbol ? shape('path', mark) : '');
    return element('li', '', tone ? sample : '', name);
  }));
}
