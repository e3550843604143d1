// What a step of a study found: its tables, and its survival curves or its calibration.

function showFindings(findings, { configuration, counted_agents: sites, missing_agents: missing }) {
  const { sheets, curves, calibration, headline, facts } = findings;
  say('headline', headline);
  const named = { 'Model file': configuration.score, ...facts, Sites: sites.join(', '), 'Sites left out': missing.join(', ') };
  fill('facts', ...Object.entries(named).filter(([, value]) => value).map(([name, value]) => definition(name, value)));
  // The figure holds the numbers at risk, unless the curves are too many for that.
  const shown = sheets.filter((_, at) => at !== findings.at_risk_sheet || !showsAtRisk(findings));
  const picture = byId('findings-card');
  picture.before(sheetCard(shown[0]));
  picture.after(...shown.slice(1).filter(({ lines }) => lines.length > 1).map(sheetCard));
  picture.hidden = !curves?.some(({ points }) => points.some(([time, survival]) => time > 0 || survival < 1)) && !calibration?.length;
  byId('findings').dataset.file = curves ? 'survival' : 'calibration';
  for (const id of ['figures', 'convergence-card', 'network-card']) byId(id).hidden = true;
}

function drawFindings(findings) {
  if (!byId('findings-card').hidden) (findings.curves ? drawCurves : drawCalibration)(findings);
}

function namedAxis(name, nameGap, more) {
  const labels = { color: colour('ink'), fontSize: 11 };
  return {
    type: 'value',
    name,
    nameGap,
    nameLocation: 'middle',
    nameTextStyle: labels,
    axisTick: { show: true },
    axisLine: { show: true, onZero: false, lineStyle: { color: colour('muted') } },
    splitLine: { lineStyle: { color: colour('rule') } },
    axisLabel: { ...labels, hideOverlap: true, formatter: (value) => figure(value, 6) },
    ...more,
  };
}

const NO_BASELINE = 'The baseline hazard is fitted to each site’s own rows, so a wrong level of risk cannot show.';

/** Both axes have one scale, so that agreement is the diagonal of a square. */
function drawCalibration({ calibration: points, relative, caption }) {
  fill('findings-title', `Observed against predicted${relative ? ', by relative risks only' : ''}`);
  const [bins, equal] = [
    { name: 'a bin of rows', tone: 'accent', symbol: 'circle' },
    { name: 'observed = predicted', tone: 'muted', dashes: [5, 4] },
  ];
  showKey('findings', [bins, equal]);
  say('findings-note', [...caption, ...(relative ? [NO_BASELINE] : [])].join(' '));
  const place = byId('findings');
  const side = Math.min(340, place.clientWidth - 92);
  place.style.height = `${side + 54}px`;
  const range = roundRange(Math.min(...points.flat()), Math.max(...points.flat()));
  const describe = ({ value: [predicted, observed] }) =>
    tip('A bin', `Predicted: ${figure(predicted, 4)}`, `Observed: ${figure(observed, 4)}`);
  draw('findings', true, (width) => ({
    grid: { left: Math.max(70, (width - side) / 2), top: 12, width: side, height: side },
    xAxis: namedAxis(relative ? 'predicted events per row' : 'mean predicted', 24, range),
    yAxis: namedAxis(relative ? 'observed events per row' : 'mean observed', 54, range),
    tooltip: tooltip('item', describe),
    series: [
      { type: 'line', silent: true, symbol: 'none', data: [range.min, range.max].map((end) => [end, end]),
        lineStyle: { type: equal.dashes, width: 1, color: colour(equal.tone) } },
      { type: 'scatter', symbolSize: 9, color: colour(bins.tone), data: points },
    ],
  }));
}
