// The report's data, and questions about it.

/** @type {ReportData} */
export const data = JSON.parse(document.getElementById("data")?.textContent ?? "");

/** @param {string} base64 */
const bytesOf = (base64) => Array.from(atob(base64), (byte) => byte.charCodeAt(0));

/** Unpacks its row only when asked, since most communities are never looked at. */
export class Community {
  /** @type {number[] | undefined} */
  #members;
  /** @type {number[] | undefined} */
  #strengths;

  /**
   * @param {CommunityRow} row
   * @param {number} index
   * @param {number} firstPlace
   */
  constructor(row, index, firstPlace) {
    this.row = row;
    this.index = index;
    this.firstPlace = firstPlace;
    this.id = row[0];
    this.name = row[1];
    this.size = row[2];
    this.conductance = row[3];
    this.listed = row[4];
    this.known = row[5];
    this.drawn = row[7];
    this.edgeCount = row[9];
  }

  get members() {
    if (this.#members) return this.#members;
    const known = new Map(this.known);
    let next = this.firstPlace;
    this.#members = Array.from({ length: this.listed }, (_, position) => known.get(position) ?? next++);
    return this.#members;
  }

  get strengths() {
    this.#strengths ??= bytesOf(this.row[6]);
    return this.#strengths;
  }

  /** The two ends of each drawn edge, as positions among the members. */
  get ends() {
    return bytesOf(this.row[8]);
  }
}

/** @type {Community[]} */
export const communities = [];

// Most nodes have one community, so only the others get a list.
const firstCommunity = new Int32Array(data.names.length).fill(-1);
/** @type {Map<number, Community[]>} */
export const bridges = new Map();
let freePlace = 0;
for (const row of data.communities) {
  const community = new Community(row, communities.length, freePlace);
  communities.push(community);
  freePlace += community.listed - community.known.length;
  firstCommunity.fill(community.index, community.firstPlace, freePlace);
  for (const [, node] of community.known) {
    if (!bridges.get(node)?.push(community)) bridges.set(node, [communities[firstCommunity[node]], community]);
  }
}

/** @param {number} node */
export function communitiesOf(node) {
  return bridges.get(node) ?? (firstCommunity[node] < 0 ? [] : [communities[firstCommunity[node]]]);
}

/** @param {number} node */
export function nameOf(node) {
  const caption = data.names[node];
  return Array.isArray(caption) ? (caption[1] ?? `id ${caption[0]}`) : String(caption);
}

/**
 * A user's name for a community, or else its best connected member that it shares with no other.
 * @param {Community} community
 */
export function titleOf(community) {
  const leader = community.members.find((node) => !bridges.has(node)) ?? community.members[0];
  return `#${community.id} · ${community.name ?? nameOf(leader)}`;
}

/**
 * The communities that share members with one, and how many, most first.
 * @param {Community} community
 */
export function overlapsOf(community) {
  /** @type {Map<Community, number>} */
  const shared = new Map();
  for (const node of community.members) {
    for (const other of bridges.get(node) ?? []) {
      if (other !== community) shared.set(other, (shared.get(other) ?? 0) + 1);
    }
  }
  return [...shared].sort((a, b) => b[1] - a[1]);
}

/** @type {string[] | undefined} */
let folded;

/**
 * Nodes whose name holds a text: exact matches first, then those that start with it.
 * @param {string} text
 */
export function search(text) {
  folded ??= data.names.map((_, node) => nameOf(node).toLowerCase());
  const wanted = text.toLowerCase();
  /** @type {number[][]} */
  const ranks = [[], [], []];
  folded.forEach((name, node) => {
    const at = name.indexOf(wanted);
    if (at >= 0) ranks[name === wanted ? 0 : at === 0 ? 1 : 2].push(node);
  });
  return ranks.flat();
}
