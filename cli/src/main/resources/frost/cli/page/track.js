// The estimate of a followed run: now, and over time, with a lane for each of the first parameters.

const LANE_PIXELS = 96;

const TRACK_MARKS = [
  { name: 'late', tone: 'warn', symbol: 'triangle', applies: (track, at) => track.late[at] },
  { name: 'unmet', meaning: 'short of the tolerance', tone: 'bad', symbol: 'diamond', applies: (track, at) => track.met[at] === false },
];

function periodWords(track, at) {
  const marks = TRACK_MARKS.filter((mark) => mark.applies(track, at)).map((mark) => mark.name);
  const agents = track.agents[at] === null ? [] : [`from ${plural(track.agents[at], 'agent')}`];
  return [`Period ${count(track.period[at])} at ${duration(track.seconds[at])}`, ...agents, ...marks].join(', ');
}

function showTrack({ track }) {
  byId('track-card').hidden = !track;
  if (!track) return;
  showKey('track', TRACK_MARKS.map((mark) => ({ ...mark, name: mark.meaning ?? mark.name })));
  const last = track.period.length - 1;
  fill('track-now', ...(last < 0 ? [] : track.names.map((name, j) => definition(name, figure(track.now[j], 7)))));
  const notes = last < 0 ? [] : [`${periodWords(track, last)}.`];
  if (track.period[0] > 1) notes.push(`The track begins at period ${count(track.period[0])}.`);
  if (track.dimension > track.x.length) {
    notes.push(`It shows the first ${track.x.length} of ${count(track.dimension)} parameters; periods.csv has all.`);
  }
  say('track-note', notes.join(' '));
  byId('track').style.height = `${LANE_PIXELS * track.x.length + MARGINS.bottom}px`;
  draw('track', last < 0 ? null : track, () => trackOption(track));
}

function trackOption(track) {
  const labels = { color: colour('muted'), fontSize: 11 };
  const bare = { type: 'value', axisTick: { show: false }, axisLine: { show: false } };
  const lastLane = track.x.length - 1;
  const describe = ([{ value }]) => tip(periodWords(track, value[2]),
    ...track.x.map((values, j) => `${track.names[j]}: ${figure(values[value[2]], 7)}`));
  return {
    grid: track.x.map((_, lane) => ({
      left: MARGINS.left, right: MARGINS.right, top: LANE_PIXELS * lane + MARGINS.top, height: LANE_PIXELS - 32,
    })),
    xAxis: track.x.map((_, lane) => ({
      ...bare,
      gridIndex: lane,
      min: track.seconds[0],
      max: track.seconds.at(-1),
      name: lane === lastLane ? 'seconds' : '',
      nameLocation: 'middle',
      nameGap: 24,
      nameTextStyle: labels,
      splitLine: { show: false },
      axisLabel: { ...labels, show: lane === lastLane, showMaxLabel: false, formatter: (time) => figure(time, 7) },
    })),
    yAxis: track.x.map((_, lane) => ({
      ...bare,
      gridIndex: lane,
      scale: true,
      splitNumber: 2,
      name: shortened(track.names[lane], 40),
      nameGap: 8,
      nameTextStyle: { color: colour('ink'), fontSize: 11, align: 'left' },
      splitLine: { lineStyle: { color: colour('rule') } },
      axisLabel: { ...labels, formatter: (value) => figure(value, 6) },
    })),
    series: track.x.flatMap((values, lane) => laneSeries(track, values, lane)),
    tooltip: tooltip('axis', describe),
  };
}

/** The line breaks where the coordinator was not told of some periods. */
function laneSeries(track, values, lane) {
  const points = values.map((value, at) => [track.seconds[at], value, at]);
  const unheard = (at) => (track.period[at] - track.period[at - 1] > 1 ? [[track.seconds[at], null, at]] : []);
  const place = { xAxisIndex: lane, yAxisIndex: lane, emphasis: { disabled: true } };
  return [
    {
      ...place,
      type: 'line',
      color: colour('accent'),
      showSymbol: points.length <= 60,
      data: points.flatMap((point, at) => [...unheard(at), point]),
    },
    ...TRACK_MARKS.map((mark) => ({
      ...place,
      type: 'scatter',
      name: mark.name,
      color: colour(mark.tone),
      symbol: mark.symbol,
      symbolSize: points.length <= 200 ? 10 : 5,
      symbolOffset: [0, mark.name === 'late' ? '90%' : 0],
      z: 3,
      data: points.filter((_, at) => mark.applies(track, at)),
    })),
  ];
}
