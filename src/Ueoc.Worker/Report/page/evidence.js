// How much likelier a node's edges are with a community than by chance. It follows Evidence.cs.
import { edgesAt, forEachEdge, partOf } from "#graph";

const LEAST_LEAK = 0.05;
const OUTLIER_ODDS = 0.05;

/**
 * What the edges of some nodes count for, or those of them that lead to certain others.
 * @param {Iterable<number>} nodes
 * @param {(neighbour: number) => boolean} [isWanted]
 */
function volumeOf(nodes, isWanted = () => true) {
  let sum = 0;
  /** @type {Parameters<typeof forEachEdge>[1]} */
  const add = (neighbour, _, count) => {
    if (isWanted(neighbour)) sum += count;
  };
  for (const node of nodes) forEachEdge(node, add);
  return sum;
}

/** @type {Map<Part, {size: number, volume: number}>} */
const wholes = new Map();

/** @param {Part} part */
function wholeOf(part) {
  const known = wholes.get(part);
  if (known) return known;
  const linked = Int32Array.from({ length: part.nodes }, (_, index) => part.first + index).filter((node) => edgesAt(node) > 0);
  const whole = { size: linked.length, volume: volumeOf(linked) };
  wholes.set(part, whole);
  return whole;
}

/**
 * In nats, among the node's edges that some other communities leave unexplained.
 * @param {number} node
 * @param {Community} community
 * @param {Community[]} others
 */
export function evidenceOf(node, community, others) {
  const explained = new Set([node]);
  for (const other of others) {
    for (const member of other.members) explained.add(member);
  }
  const link = volumeOf([node], (neighbour) => !explained.has(neighbour) && community.has(neighbour));
  const degree = volumeOf([node], (neighbour) => !explained.has(neighbour));
  const rest = community.members.filter((member) => !explained.has(member));
  const share = volumeOf(rest) / (wholeOf(partOf(node)).volume - volumeOf(explained));
  if (!(link > share * degree && share < 1)) return 0;
  const leaving = degree > link ? (degree - link) * Math.log((degree - link) / (degree - share * degree)) : 0;
  return Math.max(0, link * Math.log(link / (share * degree)) + leaving);
}

/**
 * Whether a node would pass the test for outliers if this were its community.
 * @param {number} node
 * @param {Community} community
 */
export function wouldHold(node, community) {
  /** @param {number} neighbour */
  const isInside = (neighbour) => community.has(neighbour);
  const [link, degree] = [volumeOf([node], isInside), volumeOf([node])];
  const [inside, volume] = [volumeOf(community.members, isInside), volumeOf(community.members)];
  const size = community.members.filter((member) => edgesAt(member) > 0).length;
  const whole = wholeOf(partOf(node));
  const stay = Math.min(Math.max(inside / volume, LEAST_LEAK), 1 - LEAST_LEAK);
  const byChance = Math.min(volume / whole.volume, stay);
  if (link >= stay * degree || link * size >= inside) return true;
  const likelihood = link * Math.log(stay / byChance) + (degree - link) * Math.log((1 - stay) / (1 - byChance));
  return likelihood + Math.log(size / whole.size) > Math.log(OUTLIER_ODDS);
}
