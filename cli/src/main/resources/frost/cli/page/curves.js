// Survival curves, with their bands and their numbers at risk.

const CURVE_TONES = ['accent', 'lossy', 'third', 'second', 'good', 'bad', 'slight', 'muted'];
const CURVE_DASHES = [[], [7, 3], [2, 2], [9, 2, 2, 2]];

/** More curves than kinds of line get numbers too, and no bands, which would hide each other. */
const areMany = (curves) => curves.length > CURVE_DASHES.length;

/** Beyond that, the numbers at risk have a table of their own. */
const MOST_ROWS_AT_RISK = 12;
const ROW_PIXELS = 16;

/** A point is a time, the curve and its limits then, and the time since which it was withheld. */
const followsGap = ([time, , , , since]) => since < time;
const haveGaps = (curves) => curves.some(({ points }) => points.some(followsGap));

/** Smoothed curves have no such numbers, and those with gaps seldom have them at round times. */
const showsAtRisk = ({ curves, approximate }) => !approximate && !haveGaps(curves) && curves.length <= MOST_ROWS_AT_RISK;

function drawCurves(findings) {
  const { by, approximate } = findings;
  // A bare number would read as one of the numbers at risk.
  const nameOf = ({ name }) => (Number.isNaN(Number(name)) ? name : `${by}=${name}`);
  const curves = findings.curves.map((curve, at, all) => ({
    ...curve,
    name: (areMany(all) ? `${at + 1}: ` : '') + nameOf(curve),
    tone: CURVE_TONES[at % CURVE_TONES.length],
    dashes: CURVE_DASHES[at % CURVE_DASHES.length],
    symbol: haveGaps(all) ? Object.keys(SYMBOLS)[at % CURVE_DASHES.length] : undefined,
  }));
  const limits = !approximate && !areMany(curves);
  fill('findings-title', approximate ? 'Approximate survival, from smoothed times'
    : `Kaplan-Meier estimate${limits ? `, with 95% ${haveGaps(curves) ? 'intervals' : 'pointwise bands'}` : ''}`);
  showKey('findings', by ? [{ name: `${by}:` }, ...curves] : [], 32);
  const rows = showsAtRisk(findings) ? curves : [];
  say('findings-note', [
    haveGaps(curves) && 'Where the sites’ rules withhold a stretch of a curve, it falls somewhere within the box.',
    curves.some((curve) => curve.cut_short) && 'The sites’ rules withhold the end of a curve.',
    rows.some((curve) => curve.at_risk.includes('')) && `A number at risk shown as ${UNKNOWN} is withheld.`,
    ...findings.caption,
  ].filter(Boolean).join(' '));
  const place = byId('findings');
  const layout = atRiskLayout(rows, place.clientWidth);
  place.style.height = `${Math.min(400, 0.6 * place.clientWidth + 100) + layout.height}px`;
  draw('findings', true, (width) => curvesOption(findings, curves, limits, layout, width));
}

/** The names stand before their rows if that leaves the curves room, and else above. */
function atRiskLayout(rows, width) {
  const widest = (texts) => Math.max(0, ...texts.map((text) => textWidth(text, '11px')));
  const number = widest(rows.flatMap((curve) => curve.at_risk));
  const beside = widest(rows.map((curve) => curve.name)) + number / 2 + 12;
  const lines = beside <= Math.max(width / 4, Math.min(240, width - 440)) ? 1 : 2;
  return {
    rows,
    number,
    lines,
    names: labels(rows.map((curve) => curve.name), Math.floor(width / LETTER_WIDTH)),
    left: Math.max(50, lines === 1 ? beside : 0),
    height: rows.length > 0 ? ROW_PIXELS * (lines * rows.length + 1) + 8 : 0,
  };
}

function curvesOption(findings, curves, limits, layout, width) {
  const end = Math.max(findings.tick * (curves[0].at_risk.length - 1), ...curves.map(({ points }) => points.at(-1)?.[0] ?? 0))
    || findings.tick;
  const room = Math.max(layout.number, textWidth(figure(end, 6), '11px')) + 8;
  const right = Math.max(12, room / 2);
  // Where the numbers would touch, only every so many times get theirs.
  const every = Math.ceil(room / (((width - layout.left - right) * findings.tick) / end));
  const interval = every * findings.tick;
  const xAxis = namedAxis(shortened(findings.time, 40), 24, { min: 0, max: end, interval });
  xAxis.axisLabel.showMaxLabel = Math.abs(end / interval - Math.round(end / interval)) < 1e-9;
  const drawing = (z, parts) => ({
    type: 'custom', silent: true, z, data: [[0, 1]], renderItem: (_, api) => ({ type: 'group', children: parts(api.coord) }),
  });
  const marked = haveGaps(curves);
  return {
    grid: { left: layout.left, right, top: 12, bottom: 42 + layout.height },
    xAxis,
    yAxis: namedAxis(findings.approximate ? 'approximate survival' : 'survival', 34, { min: 0, max: 1 }),
    series: [
      ...curves.flatMap((curve) => [
        { type: 'line', silent: true, symbol: 'none', clip: false, color: colour(curve.tone), data: stairs(curve.points, 1),
          lineStyle: { width: 1.75, type: curve.dashes.length > 0 ? curve.dashes : 'solid' } },
        { type: 'scatter', silent: true, symbol: curve.symbol, symbolSize: 7, itemStyle: { color: colour(curve.tone), opacity: 1 },
          data: marked ? curve.points.filter(([time]) => time > 0).map((point) => point.slice(0, 2)) : [] },
      ]),
      drawing(1, (xy) => curves.flatMap((curve) =>
        [...gapBoxes(curve, xy), ...(limits ? (marked ? whiskers : band)(curve, xy) : [])])),
      drawing(5, (xy) => [
        ...(areMany(curves) ? curveNumbers(curves, xy) : []), ...atRiskRows(layout, findings.tick, every, xy)]),
    ],
  };
}

/** The corners of a curve or of a limit. Where the curve is withheld, the line breaks. */
const stairs = (points, part) => points.flatMap((point, at) => [
  [point[4], at === 0 ? 1 : points[at - 1][part]], ...(followsGap(point) ? [[point[4], null]] : []), [point[0], point[part]]]);

const band = ({ points, tone }, xy) => [{
  type: 'polygon',
  shape: { points: [...stairs(points, 2), ...stairs(points, 3).reverse()].map((corner) => xy(corner)) },
  style: { fill: colour(tone), opacity: 0.14 },
}];

const whiskers = ({ points, tone }, xy) => points.map(([time, , low, high]) => ({
  type: 'polyline', shape: { points: [xy([time, low]), xy([time, high])] }, style: { stroke: colour(tone), fill: 'none', opacity: 0.7 },
}));

/** A curve never rises, so between two times it stays between its heights at them. */
const gapBoxes = ({ points, tone, dashes }, xy) => points.flatMap((point, at) => {
  const [time, low, , , since] = point;
  const high = at === 0 ? 1 : points[at - 1][1];
  return followsGap(point) ? [{
    type: 'polygon',
    shape: { points: [[since, high], [time, high], [time, low], [since, low]].map((corner) => xy(corner)) },
    style: { fill: colour(tone), fillOpacity: 0.12, stroke: colour(tone), lineWidth: 0.6, lineDash: dashes },
  }] : [];
});

/** Each curve has its number at another of its corners, and further on if that place is taken. */
function curveNumbers(curves, xy) {
  const taken = [];
  return curves.flatMap(({ points, tone }, at) => {
    const places = points.slice(Math.floor(points.length * (0.15 + (0.6 * at) / curves.length))).map((point) => xy(point));
    if (places.length === 0) return [];
    const [x, y] = places.find(([u, v]) => taken.every(([s, t]) => Math.hypot(u - s, v - t) > 17)) ?? places[0];
    taken.push([x, y]);
    return [
      { type: 'circle', shape: { cx: x, cy: y, r: 8 }, style: { fill: colour('card'), stroke: colour(tone) }, z2: 1 },
      { ...words(`${at + 1}`, x, y, 'center'), z2: 2 },
    ];
  });
}

const words = (text, x, y, align, fontWeight) =>
  ({ type: 'text', style: { text, x, y, align, verticalAlign: 'middle', fill: colour('ink'), fontSize: 11, fontWeight, fontFamily: chartFont() } });

function atRiskRows({ rows, names, lines }, tick, every, xy) {
  const y = (line) => xy([0, 0])[1] + 54 + ROW_PIXELS * line;
  return rows.flatMap((curve, at) => [
    ...(at === 0 ? [words('Number at risk after each time', 0, y(0), 'left', 'bold')] : []),
    words(names[at], 0, y(lines * at + 1), 'left'),
    ...curve.at_risk.flatMap((number, k) =>
      (k % every === 0 ? [words(number || UNKNOWN, xy([k * tick, 0])[0], y(lines * (at + 1)), 'center')] : [])),
  ]);
}
