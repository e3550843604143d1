// The directed graph, on a circle in the order of the agents' IDs.

/** A link is in the first band that its loss stays under. */
const LOSS_BANDS = [
  { under: 0.001, tone: 'clean', name: 'no loss' },
  { under: 0.05, tone: 'slight', name: '<5%' },
  { under: 0.2, tone: 'lossy', name: '<20%' },
  { under: Infinity, tone: 'severe', name: '≥20%' },
];
const DEAD_BAND = { tone: 'bad', name: 'dead', dashes: [4, 3] };

const bandOf = (link) => (link.dead ? DEAD_BAND : LOSS_BANDS.find((band) => link.loss < band.under));

/** Tooltips read the latest run, as the picture is redrawn only when it would look different. */
let networkRun;

function showNetwork(run) {
  networkRun = run;
  const weights = run.agents.map((agent) => agent.perron_weight);
  const heaviest = Math.max(0, ...weights);
  const nodes = run.agents.map((agent) => ({
    name: agent.name,
    tone: isTroubled(agent) ? toneOf(agent) : 'accent',
    gone: agent.state !== 'present',
    share: heaviest > 0 ? Number((agent.perron_weight / heaviest).toPrecision(2)) : 1,
  }));
  const links = run.links
    .map((link) => ({ from: link.from, to: link.to, band: bandOf(link), broken: link.broken }))
    .sort((a, b) => a.broken - b.broken || a.from - b.from || a.to - b.to);
  showNetworkKey(run, heaviest > 0);
  draw('network', nodes.length ? [nodes, links] : null, (width, height) => {
    const ring = ringFor(nodes, links, width, height);
    const axis = (extent) => ({ show: false, min: -extent / 2, max: extent / 2 });
    return {
      grid: { left: 0, right: 0, top: 0, bottom: 0 },
      xAxis: axis(width),
      yAxis: axis(height),
      // In a corner, the tooltip does not cover the links that it speaks of.
      tooltip: { ...tooltip('item', describeInNetwork), position: [0, 0] },
      series: {
        type: 'graph',
        coordinateSystem: 'cartesian2d',
        edgeSymbol: ['none', 'arrow'],
        emphasis: { focus: 'adjacency', scale: false, lineStyle: { opacity: 1, width: 2 } },
        data: nodes.map((node, place) => nodeOption(node, place, ring)),
        links: links.map((link) => linkOption(link, links.length, nodes.length)),
      },
    };
  });
}

function showNetworkKey(run, weighted) {
  showKey('network', [...LOSS_BANDS, DEAD_BAND]);
  const links = run.links.length < run.link_count
    ? `${count(run.links.length)} of ${count(run.link_count)} links, with the dead and the lossiest`
    : plural(run.link_count, 'link');
  fill('network-note', run.link_count === 0 ? '' : `${links}. Arrows point at the listener.` +
    (weighted ? ' An agent’s area is its Perron weight.' : ''));
}

function describeInNetwork({ dataType, data }) {
  const run = networkRun;
  if (dataType === 'edge') {
    const link = run.links.find(({ from, to }) => from === data.source && to === data.target);
    return link && tip(linkName(run, link),
      link.dead ? 'carries nothing' : `${figure(100 * link.loss, 2)}% lost on the way`);
  }
  const agent = run.agents[data.place];
  const senders = (agent.hears ?? []).map((place) => run.agents[place].name);
  return tip(agent.name,
    `${agent.condition}, round ${count(agent.round)}`,
    `${agent.rows === null ? 'Rows withheld' : plural(agent.rows, 'row')}, Perron weight ${figure(agent.perron_weight)}`,
    run.link_count > 0 ? `hears ${some(senders, senders.length, agent.hears_count) || 'nobody'}` : '',
    awaited(run, agent) && `waiting for ${awaited(run, agent)}`);
}
