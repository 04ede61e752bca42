// How a community is linked to the others of its level.
import { edgesAt, forEachEdge, isMember } from "#graph";
import { levelAt, overlapsOf } from "#tree";

// Two of a broker's edges lead to different communities at least as often as to the same.
const LEAST_SPREAD = 0.5;
const LEAST_EDGES = 3;

/**
 * The communities that share members with one or that its edges lead to, the closest first.
 * @param {Community} community
 */
export function nearestTo(community) {
  const { communities, index } = levelAt(community.level);
  const ties = new Map(overlapsOf(community).map(([other, shared]) => [other, { shared, edges: 0 }]));
  /** @param {number} neighbour */
  const tally = (neighbour) => {
    if (community.has(neighbour)) return;
    for (let at = index.offsets[neighbour]; at < index.offsets[neighbour + 1]; at++) {
      const tie = ties.get(communities[index.places[at]]) ?? { shared: 0, edges: 0 };
      ties.set(communities[index.places[at]], tie);
      tie.edges++;
    }
  };
  for (const node of community.members) forEachEdge(node, tally);
  return [...ties].sort((a, b) => b[1].shared - a[1].shared || b[1].edges - a[1].edges);
}

/**
 * How many communities a node's edges reach, and how likely two of those edges are to reach different ones.
 * @param {number} node
 * @param {number} level
 */
function spreadOf(node, level) {
  const { offsets, places } = levelAt(level).index;
  /** @type {Map<number, number>} */
  const shares = new Map();
  forEachEdge(node, (other) => {
    const [first, end] = [offsets[other], offsets[other + 1]];
    for (let at = first; at < end; at++) shares.set(places[at], (shares.get(places[at]) ?? 0) + 1 / (end - first));
  });
  const amounts = [...shares.values()];
  const all = amounts.reduce((sum, amount) => sum + amount, 0);
  return { node, reach: shares.size, spread: 1 - amounts.reduce((sum, amount) => sum + (amount / all) ** 2, 0) };
}

/**
 * Its members, and the outliers beside it, whose edges are spread over several communities though they overlap none.
 * @param {Community} community
 */
export function brokersOf(community) {
  const level = levelAt(community.level);
  const near = new Set(community.members);
  for (const node of community.members) forEachEdge(node, (other) => level.countOf(other) === 0 && near.add(other));
  return [...near]
    .filter((node) => isMember(node) && level.countOf(node) < 2 && edgesAt(node) >= LEAST_EDGES)
    .map((node) => spreadOf(node, community.level))
    .filter(({ reach, spread }) => reach > 1 && spread >= LEAST_SPREAD)
    .sort((a, b) => b.spread - a.spread);
}
