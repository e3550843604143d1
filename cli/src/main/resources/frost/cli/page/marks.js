// The lines across a chart: the tolerance, and what happened along the way.

/** In order of weight: of several events at one place, the first kind here names the mark. */
const MARK_NAMES = {
  dropped: 'agent dropped',
  rejoined: 'rejoined',
  lost: 'agent lost',
  link: 'dead link',
  resumed: 'resumed',
  epoch: 'new epoch',
};

const LABEL_PIXELS = 150;

const isMarked = (event) => event.kind in MARK_NAMES;

const goalMark = (height) => ({
  yAxis: height,
  lineStyle: { color: colour('good'), type: 'dotted' },
  label: { position: 'insideStartTop', formatter: 'goal', color: colour('good'), fontSize: 11 },
});

/** Events too close to tell apart share a mark, and marks too close for a label go without. */
function eventMarks(events, roundsPerPixel, end, withLabels) {
  const groups = [];
  for (const event of events.filter(isMarked)) {
    const last = groups.at(-1);
    if (last && Math.abs(event.round - last[0].round) < 3 * roundsPerPixel) last.push(event);
    else groups.push([event]);
  }
  const reach = LABEL_PIXELS * roundsPerPixel;
  let freeFrom = -Infinity;
  return groups.map((group) => {
    const { round } = group[0];
    const kind = Object.keys(MARK_NAMES).find((name) => group.some((event) => event.kind === name));
    const tone = colour(EVENT_TONES[kind]);
    const [align, start] = round < reach / 4 ? ['left', round]
      : round > end - reach / 2 ? ['right', round - reach] : ['center', round - reach / 2];
    const show = withLabels && start >= freeFrom;
    if (show) freeFrom = start + reach;
    const text = MARK_NAMES[kind] + (kind === 'epoch' ? '' : epochBegun(group));
    return {
      xAxis: round,
      lineStyle: { color: tone, type: 'dashed' },
      label: { show, align, formatter: text, color: tone, fontSize: 11 },
    };
  });
}

const epochBegun = (group) => (group.some((event) => event.kind === 'epoch') ? ', new epoch' : '');

/** For a tooltip: what happened at a point of the trace, or before the next. */
function eventsAround(run, at, roundsPerPixel) {
  const from = (at === 0 ? 0 : run.trace.round[at]) - 3 * roundsPerPixel;
  const to = Math.max(run.trace.round[at + 1] ?? Infinity, from + 6 * roundsPerPixel);
  return run.events
    .filter((event) => isMarked(event) && event.round >= from && event.round < to)
    .slice(0, 4)
    .map((event) => shortened(event.text, 140));
}
