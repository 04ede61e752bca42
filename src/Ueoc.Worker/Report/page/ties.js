// How the communities of a map hang together.
import { forEachEdge, isMember, nodeCount } from "#graph";
import { levelAt } from "#tree";

const MOST_NEIGHBOURS = 3;

// The edges of about this many members are looked at, shared among the communities.
const SAMPLED = 60_000;

// A hub in k communities would otherwise join k squared pairs.
const MOST_OF_MEMBER = 32;

/**
 * For each community, the few others that most of its edges lead to. They decide where it lies, and are drawn.
 * @param {Community[]} communities
 */
export function edgesBetween(communities) {
  const homes = new Int32Array(nodeCount).fill(-1);
  for (const [place, { members }] of communities.entries()) {
    for (let index = 0; index < members.length; index++) homes[members[index]] = place;
  }
  const counts = new Int32Array(communities.length);
  /** @type {number[]} */
  let reached = [];
  /** @param {number} neighbour */
  const tally = (neighbour) => {
    if (homes[neighbour] >= 0 && counts[homes[neighbour]]++ === 0) reached.push(homes[neighbour]);
  };

  return communities.flatMap(({ members }, place) => {
    reached = [];
    const stride = Math.ceil(members.length / Math.max(5, SAMPLED / communities.length));
    for (let index = 0; index < members.length; index += stride)
      if (homes[members[index]] === place) forEachEdge(members[index], tally);
    const others = reached.filter((other) => other !== place).sort((a, b) => counts[b] - counts[a]);
    const ties = others.slice(0, MOST_NEIGHBOURS).map((other) => /** @type {Line} */ ([place, other, counts[other]]));
    for (const other of reached) counts[other] = 0;
    return ties;
  });
}

/**
 * The pairs that share members, and how many, most first.
 * @param {Community[]} communities
 */
export function sharedBetween(communities) {
  const placeOf = new Map(communities.map((community, place) => [community, place]));
  const counts = new Int32Array(communities.length);
  /** @type {Line[]} */
  const pairs = [];
  communities.forEach(({ members, level: number }, place) => {
    const { communities: all, index } = levelAt(number);
    const { offsets, places } = index;
    /** @type {number[]} */
    const reached = [];
    for (let member = 0; member < members.length; member++) {
      const first = offsets[members[member]];
      const end = offsets[members[member] + 1];
      if (end - first === 1 || end - first > MOST_OF_MEMBER || !isMember(members[member])) continue;
      for (let at = first; at < end; at++) {
        const theirs = placeOf.get(all[places[at]]) ?? -1;
        if (theirs > place && counts[theirs]++ === 0) reached.push(theirs);
      }
    }
    for (const theirs of reached) {
      pairs.push([place, theirs, counts[theirs]]);
      counts[theirs] = 0;
    }
  });
  return pairs.sort((a, b) => b[2] - a[2]);
}
