// What a step of a study found: its tables, and its survival curves or its calibration.

const CURVE_TONES = ['accent', 'lossy', 'third', 'second', 'good', 'bad', 'slight', 'muted'];

function sheetCard({ title, lines: [header, ...rows], notes }) {
  const columns = header.map((name, at) => ({ title: name, text: at === 0, cell: (row) => row[at] }));
  return element('section', 'wide findings', element('h2', '', title),
    element('div', 'scroll', table(columns, rows)),
    element('ul', 'note', ...notes.map((note) => element('li', '', note))));
}

function showFindings({ sheets, curves, calibration, approximate, relative }) {
  // The picture holds the numbers at risk, unless the curves are too many for that.
  const shown = curves?.length <= CURVE_TONES.length ? sheets.slice(0, 1) : sheets;
  const picture = byId('findings-card');
  picture.before(...shown.slice(0, 1).map(sheetCard));
  picture.after(...shown.slice(1).map(sheetCard));
  picture.hidden = !curves?.length && !calibration?.length;
  const title = approximate ? 'Approximate survival, from smoothed times' : 'Survival, with 95% bands';
  const check = relative ? 'Observed against predicted, by relative risks only' : 'Observed against predicted';
  fill('findings-title', curves ? title : check);
  fill('findings-key', ...(curves ?? []).map(({ name }, at) => {
    const entry = element('li', '', name);
    entry.style.setProperty('--tone', `var(--${curveTone(at)})`);
    return entry;
  }));
  byId('findings').style.height = `${360 + (curves ? atRiskHeight(curves) : 0)}px`;
  byId('figures').hidden = true;
  byId('convergence-card').hidden = true;
  byId('network-card').classList.add('wide');
}

function drawFindings({ curves, tick, calibration }) {
  if (curves?.length) draw('findings', curves.length, () => curvesOption(curves, tick));
  if (calibration?.length) draw('findings', calibration, () => calibrationOption(calibration));
}

const curveTone = (at) => CURVE_TONES[at % CURVE_TONES.length];

const atRiskHeight = (curves) => (curves.length <= CURVE_TONES.length ? 18 * curves.length + 22 : 0);

function namedAxis(name, nameGap, more) {
  const labels = { color: colour('muted'), fontSize: 11 };
  return {
    type: 'value',
    name,
    nameGap,
    nameLocation: 'middle',
    nameTextStyle: labels,
    axisTick: { show: false },
    axisLine: { show: false },
    splitLine: { lineStyle: { color: colour('rule') } },
    axisLabel: { ...labels, hideOverlap: true, formatter: (value) => figure(value, 6) },
    ...more,
  };
}

/** A point is a time, the curve from then on, and the band's low and high end. A sparse curve is
 * known only at its points, so it gets dots and a dashed line in place of stairs. */
function curvesOption(curves, tick) {
  const below = atRiskHeight(curves);
  const end = Math.max(tick, ...curves.map(({ points }) => points.at(-1)?.[0] ?? 0));
  const stairs = (points, part) => points.flatMap((point, at) =>
    [[point[0], at === 0 ? 1 : points[at - 1][part]], [point[0], point[part]]]);
  const series = curves.flatMap(({ points, sparse, at_risk: atRisk }, at) => {
    const path = (part) => (sparse ? points.map((point) => [point[0], point[part]]) : stairs(points, part));
    const tone = colour(curveTone(at));
    const text = (api, time, line, words, fillColour, align) => {
      const [x, y] = api.coord([time, 0]);
      const style = { text: words, x: align === 'left' ? 0 : x, y: y + 44 + 18 * line, fill: fillColour, fontSize: 11, align };
      return { type: 'text', style };
    };
    const extras = (_, api) => ({
      type: 'group',
      children: [
        {
          type: 'polygon',
          shape: { points: [...path(2), ...path(3).reverse()].map((point) => api.coord(point)) },
          style: { fill: tone, opacity: 0.14 },
        },
        ...(below > 0 ? atRisk.map((number, k) => text(api, k * tick, at + 1, number, tone, 'center')) : []),
        ...(below > 0 && at === 0 ? [text(api, 0, 0, 'Number at risk', colour('muted'), 'left')] : []),
      ],
    });
    return [
      { type: 'custom', silent: true, data: [[0, 1]], renderItem: extras },
      { type: 'line', silent: true, color: tone, data: path(1), symbol: sparse ? 'circle' : 'none', symbolSize: 7,
        lineStyle: { type: sparse ? 'dashed' : 'solid' } },
    ];
  });
  const xAxis = namedAxis('time', 24, { min: 0, max: end, interval: tick });
  xAxis.axisLabel.showMaxLabel = Math.abs(end / tick - Math.round(end / tick)) < 1e-9;
  return {
    grid: { left: 50, right: 22, top: 12, bottom: 42 + below },
    xAxis,
    yAxis: namedAxis('survival', 34, { min: 0, max: 1 }),
    series,
  };
}

function calibrationOption(points) {
  const ends = [Math.min(...points.flat()), Math.max(...points.flat())];
  const describe = ({ dataIndex, value: [predicted, observed] }) =>
    tip(`Bin ${dataIndex + 1}`, `Predicted: ${figure(predicted, 4)}`, `Observed: ${figure(observed, 4)}`);
  return {
    grid: { left: 70, right: 22, top: 12, bottom: 42 },
    xAxis: namedAxis('predicted', 24, { scale: true }),
    yAxis: namedAxis('observed', 54, { scale: true }),
    tooltip: tooltip('item', describe),
    series: [
      {
        type: 'line',
        silent: true,
        symbol: 'none',
        lineStyle: { type: 'dashed', width: 1, color: colour('muted') },
        data: ends.map((value) => [value, value]),
      },
      { type: 'scatter', symbolSize: 9, color: colour('accent'), data: points },
    ],
  };
}
