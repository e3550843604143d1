// The fitted model: intervals where they are known, and sizes otherwise.

function showModel(model) {
  const terms = model.terms.filter((term) => !term.intercept);
  const largest = Math.max(Number.MIN_VALUE, ...terms.flatMap((term) => term.values.map(Math.abs)));
  const columns = [
    { title: 'Term', text: true, cell: (term) => term.name },
    ...(model.statistic ? intervalColumns(model.ratio)
      : model.model === 'softmax' ? classColumns(model.classes, largest) : sizeColumns(largest)),
  ];
  const filter = byId('term-filter');
  const showTerms = () => {
    const wanted = filter.value.toLowerCase();
    fill('terms', table(columns, model.terms.filter((term) => term.name.toLowerCase().includes(wanted))));
    fitTables();
  };
  filter.hidden = terms.length <= 14;
  byId('terms').classList.toggle('short', terms.length <= 40);
  filter.addEventListener('input', showTerms);
  showTerms();
  say('model-note', !model.converged && 'The run did not converge, so these are not final.');
  fill('model-notes', ...modelNotes(model, terms.length).map((note) => element('li', '', note)),
    model.statistic ? element('li', 'of-pictures', 'Each picture has its own scale.') : '');
}

function modelNotes(model, shown) {
  const positive = model.positive ?? (model.model === 'logistic' ? model.classes.slice(-1) : []);
  return [
    positive.length > 0 && model.model === 'logistic' && `A positive coefficient favours ${some(positive)}.`,
    model.statistic && `The intervals are Wald's, and p is from a ${model.statistic} test.`,
    shown < model.features &&
      `These are the ${count(shown)} largest of ${count(model.features)}; model.json has all.`,
    ...model.notes,
  ].filter(Boolean);
}

const ESTIMATE = { title: 'Estimate', cell: (term) => term.texts[0] };

/** On paper it may break, but not within a number. */
const range = (text) => element('span', 'range', ...wholeWords(text));

/** A mark from one place to another, where the scale runs from -1 to 1. */
function stretch(kind, from, to) {
  const mark = element('i', kind);
  mark.style.left = `${50 + 47 * from}%`;
  if (to !== undefined) mark.style.width = `${47 * (to - from)}%`;
  return mark;
}

/** Features come in any units, so one scale for all would flatten most intervals. */
function intervalColumns(ratio) {
  const picture = ({ values: [value], interval: [low, high] }) => {
    if (low === null || high === null) return '';
    const unit = Math.max(-low, high, Number.MIN_VALUE);
    return element('div', `scale ${low > 0 || high < 0 ? 'busy' : 'quiet'}`,
      stretch('span', low / unit, high / unit), stretch('dot', value / unit));
  };
  return [
    ESTIMATE,
    { title: '95% interval', cell: (term) => range(term.interval_text) },
    { title: '', text: true, cell: picture },
    ...(ratio ? ratioColumns(ratio) : []),
    { title: 'Standard error', cell: (term) => term.error },
    { title: 'p', cell: (term) => term.p },
  ];
}

function ratioColumns(ratio) {
  return [
    { title: `${ratio[0].toUpperCase()}${ratio.slice(1)} ratio`, cell: (term) => term.ratio },
    { title: 'Its interval', cell: (term) => range(term.ratio_interval) },
  ];
}

function sizeColumns(largest) {
  const picture = ({ values: [value], intercept }) => (intercept ? ''
    : element('div', 'scale busy',
      stretch('bar', Math.min(0, value / largest), Math.max(0, value / largest))));
  return [ESTIMATE, { title: '', text: true, cell: picture }];
}

function classColumns(classes, largest) {
  return classes.map((title, at) => ({
    title,
    cell: ({ values, texts, intercept }) => {
      const shaded = element('div', 'shaded', texts[at]);
      const share = intercept ? 0 : (45 * Math.abs(values[at])) / largest;
      const tone = values[at] > 0 ? 'accent' : 'lossy';
      shaded.style.background = `color-mix(in srgb, var(--${tone}) ${share.toFixed(1)}%, transparent)`;
      return shaded;
    },
  }));
}
