// Works out which agents and links deserve attention.

const CONDITION_TONES = { lost: 'bad', dropped: 'bad', stalled: 'warn', silent: 'warn', running: 'busy', computing: 'busy' };

const toneOf = (agent) => CONDITION_TONES[agent.condition] ?? 'quiet';

const isTroubled = (agent) => ['bad', 'warn'].includes(toneOf(agent));

const linkName = (run, link) => `${run.agents[link.from].name} → ${run.agents[link.to].name}`;

/** Gives each agent a `condition`, and calls a dead link `broken` if both its ends are there. */
function diagnose(run) {
  const isThere = (place) => run.agents[place].state === 'present';
  for (const link of run.links) link.broken = link.dead && isThere(link.from) && isThere(link.to);
  const stalled = stalledAgents(run);
  for (const agent of run.agents) {
    if (agent.state === 'away') agent.condition = 'lost';
    else if (agent.state === 'dropped') agent.condition = 'dropped';
    else if (agent.state === 'silent') agent.condition = 'silent';
    else if (stalled.includes(agent)) agent.condition = 'stalled';
    else if (run.finished) agent.condition = 'stopped';
    else if (agent.computing) agent.condition = 'computing';
    else agent.condition = ['running', 'starting'].includes(run.state) ? 'running' : 'waiting';
  }
}

/** In a stall nearly everyone waits. It starts with those furthest behind who await no peer there. */
function stalledAgents(run) {
  const present = run.agents.filter((agent) => agent.state === 'present');
  const stuck = run.state === 'stalled' ||
    (run.state === 'cluster-failed' && run.agents.every((agent) => agent.state !== 'away'));
  if (!stuck) return [];
  const hung = present.filter((agent) => agent.computing);
  if (hung.length > 0 || run.agents.some((agent) => agent.state === 'silent')) return hung;
  const least = Math.min(...present.map((agent) => agent.round));
  const behind = present.filter((agent) => agent.round === least);
  const names = new Set(behind.map((agent) => agent.name));
  const first = behind.filter((agent) => !agent.waiting_for.some((name) => names.has(name)));
  return first.length < present.length ? first : [];
}
