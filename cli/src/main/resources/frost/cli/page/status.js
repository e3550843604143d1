// The head of the page: the state, a sentence about it, what is wrong, and the main figures.

const STATE_TONES = {
  waiting: 'warn',
  starting: 'busy',
  running: 'busy',
  stalled: 'warn',
  converged: 'good',
  'limit-reached': 'warn',
  'no-unique-optimum': 'warn',
};

function showState(state, tone) {
  document.title = `${state} · Frost`;
  byId('state').className = `pill ${tone}`;
  fill('state', state);
}

function showStatus(run) {
  showState(run.state, STATE_TONES[run.state] ?? 'bad');
  fill('sentence', run.sentence.replace(/^Stalled\. /, ''));
  const rows = run.agents
    .filter((agent) => agent.state !== 'dropped')
    .reduce((sum, agent) => sum + agent.rows, 0);
  const subject = [run.algorithm, plural(run.expected_agents, 'agent')];
  if (rows > 0) subject.push(plural(rows, 'row'));
  fill('subject', subject.join(' · '));
  fill('figures', ...mainFigures(run).map(([name, value, aside]) =>
    element('div', '',
      element('dt', '', name),
      element('dd', '', value, element('small', '', aside ? ` ${aside}` : '')))));
}

function mainFigures(run) {
  const latest = (name) => run.trace[name].at(-1);
  const present = run.agents.filter((agent) => agent.state === 'present').length;
  const goal = run.tolerance > 0 && `goal ${figure(run.tolerance)}`;
  return [
    ['Distance to the optimum', figure(latest('distance'), 2), goal],
    ['Disagreement', figure(latest('disagreement'), 2)],
    ['Loss', figure(latest('loss'), 7)],
    ['Round', count(run.rounds)],
    ['Iteration', count(run.iterations)],
    ['Epoch', count(run.epoch)],
    ['Agents', count(present), `of ${count(run.expected_agents)}`],
    ['Time', duration(run.seconds)],
  ];
}
