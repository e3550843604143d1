// Saves a figure as an SVG file that stands alone, with its title, its key and its note.

const SAVED_LINE = 17;
const SAVED_MARGIN = 10;

/** The characters that XML cannot hold, even as entities. */
const NOT_XML = /[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

function standalone(place) {
  const { clientWidth: width, clientHeight: height } = place;
  const parts = [];
  let [x, y] = [0, 0];
  const newLine = () => { [x, y] = [0, x > 0 ? y + SAVED_LINE : y]; };
  // SVG does not wrap text. The space to spare is for a viewer whose font is wider.
  const write = (text, size, weight = 'normal', indent = 0) => {
    newLine();
    const lines = [''];
    const fits = (line) => textWidth(line, `${weight} ${size}px`) <= 0.96 * width - indent;
    for (const piece of text.split(/(?<= )/).flatMap((word) => (fits(word) ? [word] : [...word]))) {
      if (fits(lines.at(-1) + piece)) lines[lines.length - 1] += piece;
      else lines.push(piece);
    }
    for (const line of lines.filter(Boolean)) {
      parts.push(shape('text', { x: indent, y: y + 12, 'font-size': size, 'font-weight': weight }, line));
      y += SAVED_LINE;
    }
  };
  const title = byId(`${place.id}-title`).textContent;
  write(title, 14, 'bold');
  y += 4;
  for (const entry of byId(`${place.id}-key`)?.children ?? []) {
    const sample = entry.querySelector('svg');
    const indent = sample ? sample.width.baseVal.value + 5 : 0;
    const length = indent + 1.04 * textWidth(entry.textContent, '12px');
    if (x + length > width) newLine();
    if (sample) parts.push(shape('g', { transform: `translate(${x} ${y + 2})` }, ...sample.cloneNode(true).children));
    if (length > width) write(entry.textContent, 12, 'normal', indent);
    else {
      parts.push(shape('text', { x: x + indent, y: y + 12, 'font-size': 12 }, entry.textContent));
      x += length + 14;
    }
  }
  newLine();
  parts.push(shape('g', { transform: `translate(0 ${y})` }, ...place.querySelector('svg').cloneNode(true).children));
  y += height + 4;
  write(byId(`${place.id}-note`)?.textContent ?? '', 11);
  const size = { width: width + 2 * SAVED_MARGIN, height: y + 2 * SAVED_MARGIN };
  const content = { transform: `translate(${SAVED_MARGIN} ${SAVED_MARGIN})`, fill: colour('ink'), 'font-family': chartFont() };
  const whole = shape('svg', { ...size, viewBox: `0 0 ${size.width} ${size.height}` },
    shape('title', {}, title), shape('rect', { ...size, fill: colour('card') }), shape('g', content, ...parts));
  return new XMLSerializer().serializeToString(whole).replace(NOT_XML, '\uFFFD');
}

/** The file has the size and the colours of the printed page, whatever the window's are. */
function saveFigure(place) {
  const scrolled = scrollY;
  onPaper(true);
  const text = standalone(place);
  onPaper(false);
  scrollTo(0, scrolled);
  const link = element('a');
  link.download = `${place.dataset.file ?? place.id}.svg`;
  link.href = URL.createObjectURL(new Blob([text], { type: 'image/svg+xml' }));
  link.click();
  URL.revokeObjectURL(link.href);
}

function offerToSave(place) {
  const button = element('button', 'save', 'Save as SVG');
  button.hidden = true;
  button.id = `${place.id}-save`;
  button.setAttribute('aria-describedby', `${place.id}-title`);
  button.addEventListener('click', () => saveFigure(place));
  byId(`${place.id}-title`).after(button);
}
