// The tables of agents and of events.

const EVENT_TONES = {
  lost: 'bad',
  dropped: 'bad',
  link: 'bad',
  refused: 'warn',
  warning: 'warn',
  rejoined: 'warn',
  resumed: 'warn',
  epoch: 'muted',
};

/** An agent's last heartbeat says nothing of the present once it, or its epoch, has gone. */
function awaited(run, agent) {
  if (agent.state !== 'present') return '';
  if (run.state === 'waiting') {
    return some(run.agents.filter((other) => other.state === 'away').map((other) => other.name));
  }
  return ['running', 'stalled', 'cluster-failed'].includes(run.state) ? some(agent.waiting_for) : '';
}

function showAgents(run) {
  const columns = [
    { title: 'Agent', text: true, cell: (agent) => agent.name },
    { title: 'State', text: true, cell: (agent) => element('span', 'pill', agent.condition) },
    { title: 'Round', ofSolver: true, cell: (agent) => count(agent.round) },
    { title: 'Waiting for', ofSolver: true, text: true, cell: (agent) => awaited(run, agent) || UNKNOWN },
    { title: 'Rows', cell: (agent) => (agent.rows === null ? 'withheld' : count(agent.rows)) },
    { title: 'Step', ofSolver: true, cell: (agent) => figure(agent.step) },
    { title: 'Perron weight', ofSolver: true, cell: (agent) => figure(agent.perron_weight) },
    { title: 'Repairs', cell: (agent) => count(agent.repairs) },
    { title: 'Sent', cell: (agent) => bytes(agent.bytes_sent) },
    { title: 'Restarts', cell: (agent) => count(agent.restarts) },
  ];
  // A step of a study has no steps or weights, and its rounds tell nothing.
  const shown = columns.filter((column) => !column.ofSolver || !run.results?.findings);
  const troubledFirst = [...run.agents].sort((a, b) => isTroubled(b) - isTroubled(a));
  fill('agents', run.agents.length > 0
    ? table(shown, troubledFirst, toneOf)
    : element('p', 'muted', 'No agent has joined.'));
}

function showEvents(run) {
  const kind = (event) => {
    const pill = element('span', 'pill', event.kind);
    pill.style.setProperty('--tone', `var(--${EVENT_TONES[event.kind] ?? 'muted'})`);
    return pill;
  };
  byId('events-card').hidden = run.events.length === 0;
  fill('events', table([
    { title: 'Round', cell: (event) => count(event.round) },
    { title: 'Time', cell: (event) => duration(event.seconds) },
    { title: 'Kind', text: true, cell: kind },
    { title: 'What happened', text: true, cell: (event) => event.text },
  ], [...run.events].reverse()));
}
