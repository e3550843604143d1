// The head of the page: the state, a sentence about it, what is wrong, and the main figures.

const STATE_TONES = {
  waiting: 'warn',
  starting: 'busy',
  running: 'busy',
  stalled: 'warn',
  converged: 'good',
  followed: 'good',
  'limit-reached': 'warn',
  'no-unique-optimum': 'warn',
};

function showState(state, tone) {
  document.title = `${state} · Frost`;
  byId('state').className = `pill ${tone}`;
  fill('state', state);
}

function showStatus(run) {
  if (run.interrupted) showState('interrupted', 'warn');
  else if (run.track?.shortfall && STATE_TONES[run.state]) showState(run.state, 'warn');
  else showState(run.state, STATE_TONES[run.state] ?? 'bad');
  say('shortfall', run.track?.shortfall);
  fill('sentence', ...wholeWords(run.interrupted ? run.aftermath : run.sentence.replace(/^Stalled\. /, '')));
  say('aftermath', !run.interrupted && run.aftermath);
  const rows = run.agents
    .filter((agent) => agent.state !== 'dropped')
    .reduce((sum, agent) => sum + agent.rows, 0);
  const subject = run.results?.findings ? [plural(run.expected_agents, 'site')]
    : [run.algorithm, plural(run.expected_agents, 'agent')];
  if (rows > 0 && run.agents.every((agent) => agent.rows !== null)) subject.push(plural(rows, 'row'));
  fill('subject', subject.join(' · '));
  fill('figures', ...mainFigures(run).map(([name, value, aside]) =>
    definition(name, value, element('small', '', aside ? ` ${aside}` : ''))));
  fill('troubles', ...troubles(run).map(([tone, text]) => element('li', tone, text)));
}

function mainFigures(run) {
  const latest = (name) => run.trace[name].at(-1);
  const present = run.agents.filter((agent) => agent.state === 'present').length;
  const goal = run.tolerance > 0 && `goal ${figure(run.tolerance)}`;
  return [
    [`${run.results?.certified ? 'Bound on the' : 'Estimated'} relative distance`,
      figure(latest('distance'), 2), goal],
    ['Disagreement', figure(latest('disagreement'), 2)],
    ['Loss', figure(latest('loss'), 7)],
    ...(run.track ? [['Periods', count(run.track.completed),
      ['late', 'skipped', 'unmet'].map((kind) => `${count(run.track[`${kind}_count`])} ${kind}`).join(', ')]] : []),
    ['Round', count(run.rounds)],
    ['Iteration', count(run.iterations)],
    ['Epoch', count(run.epoch)],
    ['Agents', count(present), `of ${count(run.expected_agents)}`],
    [run.results?.simulated_seconds == null ? 'Time' : 'Simulated time', duration(run.seconds)],
  ];
}

/** A tone and a line for each kind of thing that is wrong. */
function troubles(run) {
  const lines = [];
  const add = (tone, one, many, names, total = names.length) => {
    if (total > 0) lines.push([tone, `${total === 1 ? one : many}: ${some(names, 5, total)}`]);
  };
  const named = (condition) =>
    run.agents.filter((agent) => agent.condition === condition).map((agent) => agent.name);
  add('bad', 'Lost agent', 'Lost agents', named('lost'));
  add('bad', 'Dropped agent', 'Dropped agents', named('dropped'));
  add('warn', 'Lost and returned', 'Lost and returned', run.returned);
  add('warn', 'Silent agent', 'Silent agents', named('silent'));
  add('warn', 'Stalled agent', 'Stalled agents', named('stalled'));
  const broken = run.links.filter((link) => link.broken);
  const unlisted = run.dead_link_count - run.links.filter((link) => link.dead).length;
  add('bad', 'Dead link', 'Dead links',
    broken.map((link) => linkName(run, link)), broken.length + unlisted);
  return lines;
}
