// Vertical axes. A scale has `place(value)`, null for what it cannot show, and ECharts' `axis`.

/**
 * A log axis, made from a linear one: ECharts' own cannot take a zero, a range within one decade,
 * or the 300 decades of a run that diverges. Exact zeros lie on a line of their own at the bottom.
 */
function logScale(values, mostTicks) {
  const powers = values.filter((value) => value > 0).map(Math.log10);
  const low = powers.length ? Math.min(...powers) : 0;
  const high = powers.length ? Math.max(...powers) : 0;
  const hasZero = values.includes(0);
  if (high > low && high - low < 1.5 && !hasZero) return narrowLogScale(low, high);
  const interval = [1, 2, 3, 4, 5, 10, 20, 50, 100].find((n) => (high - low) / n <= mostTicks) ?? 200;
  const least = Math.floor(low / interval) * interval;
  const max = Math.max(least + interval, Math.ceil(high / interval) * interval);
  const min = hasZero ? least - interval : least;
  const label = (power) => (Math.abs(power) > 3 ? `1e${power}` : figure(10 ** power));
  return {
    place: (value) => (value > 0 ? Math.log10(value) : value === 0 ? min : null),
    axis: { min, max, interval, label: (power) => (power < least ? '0' : label(power)) },
  };
}

function narrowLogScale(low, high) {
  const margin = Math.max((high - low) / 20, 1e-6);
  const interval = (high - low + 2 * margin) / 3;
  const digits = Math.max(3, Math.ceil(-Math.log10(interval)) + 1);
  return {
    place: (value) => (value > 0 ? (Math.log10(value) - low + margin) / interval : null),
    axis: {
      min: 0,
      max: 3,
      interval: 1,
      label: (step) => figure(10 ** (low - margin + step * interval), digits),
    },
  };
}

/** For a loss that goes below zero. */
function linearScale(values) {
  const unit = Math.max(...values.map(Math.abs));
  const low = Math.min(...values) / unit;
  const interval = (Math.max(...values) / unit - low || 1) / 3;
  return {
    place: (value) => (value === null ? null : (value / unit - low) / interval),
    axis: { min: 0, max: 3, interval: 1, label: (step) => figure((low + step * interval) * unit, 4) },
  };
}

/** ECharts' min, max and interval, for at most six steps of 1, 2 or 5 times a power of ten. */
function roundRange(low, high) {
  const least = (high - low || Math.abs(high) || 1) / 5;
  const interval = [1, 2, 5, 10].map((n) => n * 10 ** Math.floor(Math.log10(least))).find((step) => step >= least);
  const first = Math.floor(low / interval);
  return { min: first * interval, max: Math.max(first + 1, Math.ceil(high / interval)) * interval, interval };
}
