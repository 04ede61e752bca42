// The communities, their parents and their overlaps.
import { data, Packed } from "#data";
import { isMember, nodeCount, partOf, parts } from "#graph";

const packedMembers = new Packed(data.members);

export class Community {
  /** @type {Community[]} */
  children = [];
  /** @type {Int32Array | undefined} */
  #members;
  #membersAt;
  #caption;

  /**
   * @param {CommunityRow} row
   * @param {Part} part
   * @param {Community | undefined} parent
   * @param {number} place among the communities of its level
   */
  constructor(row, part, parent, place) {
    this.id = row[0];
    this.level = row[1];
    this.size = row[3];
    this.conductance = row[4];
    this.#membersAt = row[5];
    this.#caption = row[6];
    this.evidence = row[7];
    this.name = row[8];
    this.part = part;
    this.parent = parent;
    this.place = place;
  }

  /**
   * Those on this page, ascending, with the nodes that are only evidence for it.
   * @returns {Int32Array}
   */
  get members() {
    if (this.#members) return this.#members;
    packedMembers.at = this.#membersAt;
    this.#members = this.#membersAt < 0 ? union(this.children) : packedMembers.ascending(this.part.first);
    return this.#members;
  }

  /**
   * The highest of the ancestors that are like it, since one that does not divide has a single child.
   * @returns {Community}
   */
  get highest() {
    return this.parent?.children.length === 1 ? this.parent.highest : this;
  }

  /**
   * The communities that are just like it, itself among them, from the highest down.
   * @returns {Community[]}
   */
  get alike() {
    const chain = [this.highest];
    for (let last = chain[0]; last.children.length === 1; last = last.children[0]) chain.push(last.children[0]);
    return chain;
  }

  /**
   * What it divides into, however many levels down that is.
   * @returns {Community[]}
   */
  get pieces() {
    return this.children.length === 1 ? this.children[0].pieces : this.children;
  }

  get caption() {
    return Array.isArray(this.#caption) ? this.#caption.join(", ") || null : this.#caption;
  }

  /** The names that its caption is made of. */
  get captionNames() {
    return Array.isArray(this.#caption) ? this.#caption : (this.#caption?.split(", ", 3) ?? []);
  }

  /** A user's name for it comes before its caption. */
  get title() {
    return this.name ?? this.caption ?? "No caption";
  }

  /** @param {number} node */
  has(node) {
    const { members } = this;
    let low = 0;
    for (let high = members.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (members[middle] < node) low = middle + 1;
      else high = middle;
    }
    return members[low] === node;
  }
}

/** @param {Community[]} communities */
function union(communities) {
  if (communities.length === 1) return communities[0].members;
  const all = new Int32Array(communities.reduce((sum, community) => sum + community.members.length, 0));
  let filled = 0;
  for (const { members } of communities) {
    all.set(members, filled);
    filled += members.length;
  }
  return all.sort().filter((node, index) => node !== all[index - 1]);
}

/** The communities of one level, over all parts, and for each node those that hold it. */
class Level {
  /** @type {Community[]} */
  communities = [];
  /** @type {{offsets: Int32Array, places: Int32Array} | undefined} */
  #index;

  /** A node's communities have the places from its offset to the next. */
  get index() {
    this.#index ??= this.#invert();
    return this.#index;
  }

  /** @param {number} node */
  countOf(node) {
    const { offsets } = this.index;
    return offsets[node + 1] - offsets[node];
  }

  /** @param {number} node */
  of(node) {
    const { offsets, places } = this.index;
    const own = [];
    for (let at = offsets[node]; at < offsets[node + 1]; at++) own.push(this.communities[places[at]]);
    return own;
  }

  #invert() {
    const offsets = new Int32Array(nodeCount + 1);
    for (const { members } of this.communities) {
      for (let index = 0; index < members.length; index++) offsets[members[index] + 1]++;
    }
    for (let node = 0; node < nodeCount; node++) offsets[node + 1] += offsets[node];
    const [places, next] = [new Int32Array(offsets[nodeCount]), offsets.slice()];
    for (const { members, place } of this.communities) {
      for (let index = 0; index < members.length; index++) places[next[members[index]]++] = place;
    }
    return { offsets, places };
  }
}

/** @type {Map<number, Level>} */
const levels = new Map();

/** @param {number} number */
export function levelAt(number) {
  const level = levels.get(number) ?? new Level();
  levels.set(number, level);
  return level;
}

/**
 * The level that a node is an outlier or a bridge at, and that the page's totals count.
 * @param {number} node
 */
export const mainLevelOf = (node) => levelAt(partOf(node).mainLevel);

/** @type {Map<number, Community>} */
export const communityById = new Map();
for (const part of parts) {
  for (const row of data.communities.slice(communityById.size, communityById.size + part.communities)) {
    const { communities } = levelAt(row[1]);
    const community = new Community(row, part, communityById.get(row[2]), communities.length);
    community.parent?.children.push(community);
    communities.push(community);
    communityById.set(community.id, community);
  }
}

export const levelNumbers = [...levels.keys()].sort((a, b) => a - b);

export const roots = [...communityById.values()].filter((community) => !community.parent).sort((a, b) => b.size - a.size);

/**
 * The communities of its level that share members with one, and how many, most first.
 * @param {Community} community
 */
export function overlapsOf(community) {
  const [level, { members }] = [levelAt(community.level), community];
  /** @type {Map<Community, number>} */
  const shared = new Map();
  for (let index = 0; index < members.length; index++) {
    if (level.countOf(members[index]) === 1 || !isMember(members[index])) continue;
    for (const other of level.of(members[index])) shared.set(other, (shared.get(other) ?? 0) + 1);
  }
  shared.delete(community);
  return [...shared].sort((a, b) => b[1] - a[1]);
}
