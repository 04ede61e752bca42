// Why a node is where it is. It follows Explainer.cs, and a test holds the two equal. Working this out here keeps the page small.
import { exclusionsOf } from "#corrections";
import { data } from "#data";
import { count, format } from "#dom";
import { evidenceOf, wouldHold } from "#evidence";
import { byKey, edgesAt, forEachEdge, isMember, partOf, weightAt } from "#graph";
import { added, storedOf } from "#stored";
import { levelAt, levelNumbers, mainLevelOf } from "#tree";

const MOST_COMPARED = 64;

/**
 * The share of a node's edges, by weight, that lead into a community.
 * @param {number} node
 * @param {Community} community
 */
export const strengthOf = (node, community) => weightAt(node, (other) => community.has(other)) / (weightAt(node) || 1);

/**
 * A node's communities at a level, the primary one first and then the strongest.
 * @param {number} node
 * @param {number} level
 */
export function strongestFirst(node, level) {
  const weights = new Map(
    levelAt(level)
      .of(node)
      .map((community) => [community, 0]),
  );
  const degree = weightAt(node);
  forEachEdge(node, (neighbour, weight) => {
    for (const community of levelAt(level).of(neighbour)) {
      const sum = weights.get(community);
      if (sum !== undefined) weights.set(community, sum + weight);
    }
  });
  const ranked = [...weights].map(([community, weight]) => {
    const stored = storedOf(node, community);
    return { community, rank: stored ? stored.strength + (stored.isPrimary ? 2 : 0) : weight / (degree || 1) };
  });
  return ranked.sort((a, b) => b.rank - a.rank).map(({ community }) => community);
}

/**
 * @param {number} node
 * @param {Community} community
 * @param {Community[]} stronger
 * @returns {Tie}
 */
function tieOf(node, community, stronger) {
  /** @type {{node: number, weight: number, degree: number}[]} */
  const neighbours = [];
  forEachEdge(node, (other, weight) => {
    if (community.has(other)) neighbours.push({ node: other, weight, degree: weightAt(other) });
  });
  return {
    community,
    isPrimary: stronger.length === 0 && community.has(node),
    strength: storedOf(node, community)?.strength ?? strengthOf(node, community),
    strengthToday: strengthOf(node, community),
    evidence: evidenceOf(node, community, stronger),
    neighbours: neighbours.sort((a, b) => b.weight - a.weight || b.degree - a.degree || byKey(a.node, b.node)),
  };
}

/**
 * Of the main level's other communities that are fewest steps away, the one that most edges lead to at that distance.
 * @param {number} node
 */
function nearestTo(node) {
  const level = mainLevelOf(node);
  const [own, seen] = [new Set(level.of(node)), new Set([node])];
  for (let ring = new Set([node]), hops = 1; ring.size > 0; hops++) {
    /** @type {Map<Community, number>} */
    const links = new Map();
    /** @type {Set<number>} */
    const next = new Set();
    for (const from of ring) {
      forEachEdge(from, (to, weight) => {
        if (seen.has(to)) return;
        next.add(to);
        for (const other of level.of(to).filter((community) => !own.has(community))) {
          links.set(other, (links.get(other) ?? 0) + weight);
        }
      });
    }
    const [best] = [...links].sort((a, b) => b[1] - a[1] || b[0].place - a[0].place);
    if (best) return { tie: tieOf(node, best[0], [...own]), hops };
    for (const reached of next) seen.add(reached);
    ring = next;
  }
  return undefined;
}

/**
 * @param {number} node
 * @param {{tie: Tie, hops: number}} nearest
 */
function whyNot(node, { tie, hops }) {
  const own = mainLevelOf(node).of(node);
  const unexplained = tie.neighbours.filter((other) => !own.some((community) => community.has(other.node))).length;
  if (hops > 1) return `It has no edge there: the nearest member is ${hops} steps away.`;
  if (own.length === 0) return `It has ${count(tie.neighbours.length, "edge")} there, out of ${format(edgesAt(node))}.`;
  if (data.hasMinStrength) return "Its primary members have less than the minimum strength of this node's edges.";
  if (unexplained === 0) return "Its neighbours there are in its own communities too, which already explains those edges.";
  if (unexplained === 1) return "Only one of its edges there leaves its own communities, and a further membership needs two.";
  return (
    `The ${count(unexplained, "edge")} that lead there from outside its own communities ` +
    "did not earn the cost of a further membership."
  );
}

/**
 * @param {number} node
 * @param {{tie: Tie, hops: number} | undefined} nearest
 */
function whyOutlier(node, nearest) {
  if (!isMember(node)) return "Nodes of its label are only evidence, and it belongs with no one community.";
  if (edgesAt(node) === 0) return "It has no edges.";
  if (mainLevelOf(node).communities.every(({ part, members }) => part !== partOf(node) || members.length === 0))
    return "The graph has no communities: no group of the minimum size beats chance or is well separated.";
  if (!nearest)
    return "No path leads from it to a community, and its own part of the graph is too small or too sparse to be one.";
  if (nearest.hops > 1)
    return "None of its neighbours is in a community, and together they are too few or too loosely linked to be one.";
  const { community, neighbours, strength } = nearest.tie;
  return wouldHold(node, community)
    ? `It has ${count(neighbours.length, "edge")} into community ${community.id}, which could hold it. ` +
        "The search placed it in a group that was too small or too sparse to keep, or the graph has changed since."
    : `Chance explains its edges better than any community does: at most ${Math.round(strength * 100)}% of them lead into any one.`;
}

/** @param {string} reason */
const byToday = (reason) => (data.hasChanged ? `By today's edges: ${reason}` : reason);

/**
 * @param {number} node
 * @param {{tie: Tie, hops: number} | undefined} nearest
 */
function whyOutside(node, nearest) {
  if (added.has(node)) return "Added since the last run.";
  if (exclusionsOf(node).length > 0) return "It is excluded from a community, and no other holds it.";
  const mayBeAdded = data.hasChanged && isMember(node) && !partOf(node).knowsAdded;
  return (mayBeAdded ? "It may have been added since the last run. " : "") + byToday(whyOutlier(node, nearest));
}

/**
 * @param {number} node
 * @returns {Explanation}
 */
export function explain(node) {
  const levels = levelNumbers.map((level) => strongestFirst(node, level));
  const ties = levels.flatMap((own) =>
    own.slice(0, MOST_COMPARED).map((community, rank) => tieOf(node, community, own.slice(0, rank))),
  );
  const nearest = nearestTo(node);
  const isBarred = nearest !== undefined && exclusionsOf(node).includes(nearest.tie.community.id);
  return {
    ties,
    untold: levels.flat().length - ties.length,
    nearest: nearest?.tie,
    whyNotNearest: isBarred ? "It is excluded from there." : nearest && byToday(whyNot(node, nearest)),
    whyOutlier: mainLevelOf(node).countOf(node) === 0 ? whyOutside(node, nearest) : undefined,
    isAdded: added.has(node),
  };
}
