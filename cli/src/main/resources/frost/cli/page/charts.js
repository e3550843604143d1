// Distance, disagreement and loss by round, with restarts and epochs marked.

const MARGINS = { left: 70, right: 22, top: 22, bottom: 38 };

const known = (values) => values.filter((value) => value !== null);

/** All estimates start at zero, and that they agree before they move is no news. */
function afterStart(disagreement) {
  const first = disagreement.findIndex((value) => value > 0);
  return disagreement.map((value, at) => (at < first ? null : value));
}

function showCharts(run) {
  const { distance, loss } = run.trace;
  const disagreement = afterStart(run.trace.disagreement);
  const relative = known([...distance, ...disagreement]);
  const goal = run.tolerance > 0 ? [run.tolerance] : [];
  const lines = [
    { name: 'Estimated distance', values: distance, tone: 'accent', digits: 3 },
    { name: 'Disagreement', values: disagreement, tone: 'second', digits: 3 },
  ];
  showKey('convergence', lines);
  drawLines('convergence', run, logScale([...relative, ...goal], 6), goal, lines);

  const asGap = byId('loss-gap').checked;
  const last = known(loss).at(-1);
  const gap = (value) => (value === null || value === last || !Number.isFinite(value - last) ? null : Math.abs(value - last));
  const values = asGap ? loss.map(gap) : loss;
  const negative = values.some((value) => value < 0);
  fill('loss-title', asGap ? 'Loss, as the gap to its last value' : 'Loss');
  say('loss-note', negative && 'The axis is linear, as the loss goes below zero.');
  drawLines('loss', run, negative ? linearScale(known(values)) : logScale(known(values), 3), [], [
    { name: asGap ? 'Gap' : 'Loss', values, tone: 'third', digits: asGap ? 3 : 10 },
  ]);
}

function drawLines(id, run, scale, goal, lines) {
  const rounds = run.trace.round;
  const end = Math.max(1, run.rounds);
  const isEmpty = lines.every((line) => known(line.values).length === 0);
  draw(id, isEmpty ? null : [end, lines, run.events], (width) => {
    const roundsPerPixel = end / (width - MARGINS.left - MARGINS.right);
    const series = lines.map((line) => lineSeries(line, rounds, scale));
    series[0].markLine = {
      silent: true,
      symbol: 'none',
      precision: 10,
      data: [
        ...goal.map((value) => goalMark(scale.place(value))),
        ...eventMarks(run.events, roundsPerPixel, end, id === 'convergence'),
      ],
    };
    const describe = ([{ dataIndex }]) => tip(`Round ${count(rounds[dataIndex])}`,
      ...lines.map((line) => `${line.name}: ${figure(line.values[dataIndex], line.digits)}`),
      ...eventsAround(run, dataIndex, roundsPerPixel));
    return { grid: MARGINS, ...axes(scale, end, width), series, tooltip: tooltip('axis', describe) };
  });
}

/** An unknown figure leaves a gap, so a point between two gaps needs a dot to be seen. */
function lineSeries(line, rounds, scale) {
  const heights = line.values.map(scale.place);
  const isGap = (at) => (heights[at] ?? null) === null;
  const dotted = (at) => heights.length <= 60 || (isGap(at - 1) && isGap(at + 1));
  return {
    id: line.tone,
    type: 'line',
    color: colour(line.tone),
    symbolSize: 5,
    emphasis: { disabled: true },
    data: heights.map((height, at) => ({
      value: [rounds[at], height],
      symbol: dotted(at) ? 'circle' : 'none',
    })),
  };
}

function axes(scale, end, width) {
  const labels = { color: colour('muted'), fontSize: 11 };
  const { label, ...range } = scale.axis;
  const compact = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 3 });
  const bare = { type: 'value', axisTick: { show: false }, axisLine: { show: false } };
  return {
    xAxis: {
      ...bare,
      name: 'round',
      nameLocation: 'middle',
      nameGap: 24,
      nameTextStyle: labels,
      min: 0,
      max: end,
      minInterval: 1,
      splitNumber: Math.max(3, Math.floor(width / 120)),
      splitLine: { show: false },
      axisLabel: { ...labels, showMaxLabel: false, formatter: compact.format },
    },
    yAxis: {
      ...bare,
      ...range,
      splitLine: { lineStyle: { color: colour('rule') } },
      axisLabel: { ...labels, formatter: label },
    },
  };
}
