// Where the graph's nodes, names and links go, and how heavy they look. Lengths are in pixels.

/** Up to this many agents, names lie level; beyond, they point away from the centre. */
const FEW_AGENTS = 6;

const LETTER_WIDTH = 6.6;
const NAME_HEIGHT = 13;

function ringFor(nodes, links, width, height) {
  const few = nodes.length <= FEW_AGENTS;
  const letters = width < 420 && !few ? 9 : few ? 20 : 12;
  const longest = Math.max(...nodes.map((node) => Math.min(letters, node.name.length)));
  const names = longest * LETTER_WIDTH + 8;
  const room = few ? Math.min(width / 2 - names * 0.6, height / 2 - 20) : Math.min(width, height) / 2 - names;
  const largest = Math.min(48, Math.max(5, (2 * Math.PI * room * 0.6) / nodes.length));
  const radius = nodes.length === 1 ? 0 : room - largest / 2;
  const every = few ? 1 : Math.ceil((NAME_HEIGHT * nodes.length) / (2 * Math.PI * room));
  return {
    size: nodes.length,
    few,
    largest,
    radius,
    labels: labels(nodes.map((node) => node.name), letters),
    named: namesThatFit(nodes, links, every),
  };
}

/** One name fits for `every` so many agents. Those in trouble come first. */
function namesThatFit(nodes, links, every) {
  const troubled = nodes.flatMap((node, place) => (node.tone === 'accent' ? [] : [place]));
  const cutOff = links.filter((link) => link.broken).flatMap((link) => [link.to, link.from]);
  const apart = (a, b) => Math.min(Math.abs(a - b), nodes.length - Math.abs(a - b)) >= every;
  const named = [];
  const sample = [...nodes.keys()].filter((place) => every < 3 || place % (5 * every) === 0);
  for (const place of [...troubled, ...cutOff, ...sample]) {
    if (named.every((other) => apart(place, other))) named.push(place);
  }
  return named;
}

function nodeOption(node, place, ring) {
  // Two agents stand side by side, and four in a square.
  const turn = ring.size === 2 || ring.size === 4 ? place - 0.5 : place;
  const angle = Math.PI / 2 - (2 * Math.PI * turn) / ring.size;
  const troubled = node.tone !== 'accent';
  const size = Math.max(troubled ? 15 : 2.5, ring.largest * Math.max(0.15, Math.sqrt(node.share)));
  const tone = colour(node.tone);
  return {
    id: `agent ${place}`,
    place,
    value: [ring.radius * Math.cos(angle), ring.radius * Math.sin(angle)],
    symbol: node.tone === 'warn' ? 'diamond' : 'circle',
    symbolSize: size,
    itemStyle: node.gone ? { color: colour('card'), borderColor: tone, borderWidth: 4 } : { color: tone },
    label: {
      show: ring.named.includes(place),
      formatter: () => ring.labels[place],
      color: troubled ? tone : colour('ink'),
      fontSize: ring.few ? 12 : 11,
      fontWeight: troubled ? 'bold' : 'normal',
      ...namePosition(angle, size / 2 + 6, ring.few),
    },
  };
}

function namePosition(angle, distance, level) {
  const east = Math.cos(angle) > -1e-9;
  if (level) return { position: Math.sin(angle) > -1e-9 ? 'top' : 'bottom', align: 'center' };
  return {
    position: 'inside',
    rotate: (angle * 180) / Math.PI + (east ? 0 : 180),
    offset: [east ? distance : -distance, 0],
    align: east ? 'left' : 'right',
  };
}

/** The more links, the fainter each, so that a broken one always stands out. */
function linkOption(link, links, nodes) {
  const dead = link.band === DEAD_BAND;
  const weight = Math.min(1, Math.sqrt(40 / links));
  const faint = Math.max(0.16, weight);
  return {
    source: link.from,
    target: link.to,
    symbolSize: [0, link.broken ? 13 : Math.max(3, 11 * weight)],
    lineStyle: {
      color: colour(link.band.tone),
      type: dead ? 'dashed' : 'solid',
      width: link.broken ? 3 : Math.max(dead ? 1.2 : 0.7, 1.8 * weight),
      opacity: link.broken ? 1 : dead ? 0.75 : Math.min(1, faint * 1.4),
      curveness: nodes <= FEW_AGENTS ? 0.1 : link.broken ? -0.3 : -0.12,
    },
  };
}
