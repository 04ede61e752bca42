// How a community is linked to the others of its level.
import { edgesAt, forEachEdge, isMember, nodeCount } from "#graph";
import { levelAt, overlapsOf } from "#tree";

// Two of a broker's edges lead to different communities at least as often as to the same.
const LEAST_SPREAD = 0.5;
const LEAST_EDGES = 3;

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
 * Follows the edges that leave a community. It counts them by the community that they reach, and collects the members and
 * the outliers at their ends.
 * @param {Community} community
 */
function rimOf({ members, level }) {
  const { communities, index } = levelAt(level);
  const { offsets, places } = index;
  const [isInside, edges] = [new Uint8Array(nodeCount), new Int32Array(communities.length)];
  for (let member = 0; member < members.length; member++) isInside[members[member]] = 1;
  /** @type {Set<number>} */
  const rim = new Set();
  let node = 0;
  /** @param {number} other */
  const follow = (other) => {
    if (isInside[other]) return;
    rim.add(offsets[other] === offsets[other + 1] ? other : node);
    for (let at = offsets[other]; at < offsets[other + 1]; at++) edges[places[at]]++;
  };
  for (node of members) forEachEdge(node, follow);
  return { rim, edges };
}

/**
 * The communities that share members with one or that its edges lead to, the closest first. Its brokers are the nodes on its
 * rim whose edges are spread over several communities, though they overlap none.
 * @param {Community} community
 */
export function relationsOf(community) {
  const [level, shared, { rim, edges }] = [levelAt(community.level), new Map(overlapsOf(community)), rimOf(community)];
  const nearest = level.communities
    .filter((other) => edges[other.place] > 0 || shared.has(other))
    .map((other) => ({ other, shared: shared.get(other) ?? 0, edges: edges[other.place] }))
    .sort((a, b) => b.shared - a.shared || b.edges - a.edges);
  const brokers = [...rim]
    .filter((node) => isMember(node) && level.countOf(node) < 2 && edgesAt(node) >= LEAST_EDGES)
    .map((node) => spreadOf(node, community.level))
    .filter(({ reach, spread }) => reach > 1 && spread >= LEAST_SPREAD)
    .sort((a, b) => b.spread - a.spread);
  return { nearest, brokers };
}
