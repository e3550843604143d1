// What the charts and the graph share: the theme, tooltips, and their place on the page.

const colour = (name) => getComputedStyle(document.body).getPropertyValue(`--${name}`).trim();

const chartFont = () => getComputedStyle(document.body).fontFamily;

const ruler = document.createElement('canvas').getContext('2d');

function textWidth(text, style) {
  ruler.font = `${style} ${chartFont()}`;
  return ruler.measureText(text).width;
}

/** ECharts reads a string as markup, so a tooltip must be an element. */
const tip = (title, ...lines) =>
  element('div', 'tip', element('strong', '', title), ...lines.map((line) => element('div', '', line)));

const tooltip = (trigger, formatter) => ({
  trigger,
  formatter,
  confine: true,
  transitionDuration: 0,
  backgroundColor: colour('card'),
  borderColor: colour('rule'),
  textStyle: { color: colour('ink') },
});

const drawn = new Map();

/**
 * Draws the option that `make(width, height)` gives, unless `data`, the size and the theme are as
 * they were. Null data leaves the place empty.
 */
function draw(id, data, make) {
  const place = byId(id);
  place.classList.toggle('empty', data === null);
  byId(`${id}-save`).hidden = data === null;
  const [width, height] = [place.clientWidth, place.clientHeight];
  const signature = JSON.stringify([data, width, height, colour('ink')]);
  if (data === null || drawn.get(id) === signature) return;
  drawn.set(id, signature);
  const chart = echarts.getInstanceByDom(place) ?? echarts.init(place, null, { renderer: 'svg' });
  if (chart.getWidth() !== width || chart.getHeight() !== height) chart.resize();
  const textStyle = { fontFamily: chartFont() };
  chart.setOption({ animation: false, textStyle, ...make(width, height) }, { replaceMerge: 'series' });
  // A printer does not wait for the next frame.
  chart.getZr().flush();
}
