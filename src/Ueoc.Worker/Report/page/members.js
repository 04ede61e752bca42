// The panel for a chosen community: its members as a drawing and as a list, and its neighbours.
import { isPinned } from "#corrections";
import { data } from "#data";
import { byId, count, element, fill, format } from "#dom";
import { isMember, isWhole, kindOf, nodeCount, unsaidKindOf, weightAt } from "#graph";
import { communityLink, nodeLink } from "#links";
import { drawNodes, mostDrawn } from "#network";
import { storedOf } from "#stored";
import { levelAt, overlapsOf } from "#tree";

const filter = /** @type {HTMLSelectElement} */ (byId("member-label"));

/** @typedef {{node: number, strength: number, rank: number}} Row */

/**
 * The members with their strengths, the most central first, as captions rank them.
 * @param {Community} community
 */
function ranked(community) {
  const { members } = community;
  const marks = new Uint8Array(nodeCount);
  for (const node of members) marks[node] = 1;
  /** @param {number} node */
  const isInside = (node) => marks[node] === 1;
  const rows = Array.from(members, (node) => {
    const inside = weightAt(node, isInside);
    const strength = storedOf(node, community)?.strength ?? inside / (weightAt(node) || 1);
    return { node, strength, rank: inside * strength };
  });
  return rows.sort((a, b) => b.rank - a.rank);
}

/**
 * The rows of each label, the commonest first.
 * @param {Row[]} rows
 */
function byLabel(rows) {
  /** @type {Map<string, Row[]>} */
  const groups = new Map();
  for (const row of rows) {
    if (!groups.get(kindOf(row.node))?.push(row)) groups.set(kindOf(row.node), [row]);
  }
  return [...groups].sort((a, b) => b[1].length - a[1].length);
}

/**
 * The nodes in an order whose beginning has each label in proportion. One label's nodes may all be the most central.
 * @param {Row[]} rows
 */
function inProportion(rows) {
  const placed = byLabel(rows).flatMap(([, own]) => own.map(({ node }, place) => ({ node, share: place / own.length })));
  return placed.sort((a, b) => a.share - b.share).map(({ node }) => node);
}

/** @param {Row[]} members */
function madeOf(members) {
  const groups = byLabel(members).filter(([label]) => label !== "");
  const shares = groups.map(([label, own]) => `${Math.round((100 * own.length) / members.length) || "under 1"}% ${label}`);
  return data.kinds.length > 1 && groups.length > 0 ? `${shares.join(", ")}.` : "";
}

/**
 * @param {number} size
 * @param {number} present
 */
function goneOf(size, present) {
  if (present >= size) return "";
  const gone = present === 0 ? "All its members are" : `${format(size - present)} of them ${size - present === 1 ? "is" : "are"}`;
  return `${gone} gone: deleted, or no longer selected, since the last run.`;
}

/**
 * Draws and lists a community's nodes: its members, or those of one label.
 * @param {Community} community
 * @param {Row[]} rows
 * @param {Row[] | undefined} ofLabel
 */
function showNodes(community, rows, ofLabel) {
  // Shared members tend to be on the rim, so some places in the drawing are kept for them.
  const nodes = inProportion(ofLabel ?? rows);
  const shared = nodes.filter((node) => levelAt(community.level).countOf(node) > 1).slice(0, mostDrawn() / 4);
  const picked = new Set([...new Set([...shared, ...nodes.slice(0, mostDrawn())])].slice(0, mostDrawn()));
  drawNodes(
    nodes.filter((node) => picked.has(node)),
    community.level,
    false,
  );

  const members = rows.filter(({ node }) => isMember(node));
  const { size, conductance, level, part, name, caption } = community;
  byId("facts").textContent = [
    `${count(size, "member")}, conductance ${conductance}${data.isTree ? `, level ${level}` : ""}.`,
    isWhole ? goneOf(size, members.length) : "",
    madeOf(members),
    members.length < rows.length ? `It is measured with ${count(rows.length - members.length, "other node")}.` : "",
    part.partition === null ? "" : `Partition ${part.partition}.`,
    name && caption ? `${caption}.` : "",
    picked.size < (isWhole ? nodes.length : Math.max(size, nodes.length)) ? `The drawing has ${picked.size}.` : "",
    shared.length > 0 ? "Sliced ones are shared." : "",
  ].join(" ");
  fill("member-list", ofLabel ?? members, ({ node, strength }) => [
    nodeLink(node),
    element("span", "muted", isPinned(node, community) ? "pinned" : data.kinds.length > 1 ? unsaidKindOf(node) : ""),
    element("span", "figure", isWhole ? `${Math.round(strength * 100)}%` : ""),
  ]);
}

/** @param {Community} community */
export function showMembers(community) {
  const [rows, overlaps] = [ranked(community), overlapsOf(community)];
  const groups = byLabel(rows);
  const options = groups.map(([label, own]) => `${label || "No label"} (${format(own.length)})`);
  filter.replaceChildren(...["All members", ...options].map((text) => new Option(text)));
  filter.hidden = groups.length < 2;
  filter.onchange = () => showNodes(community, rows, groups[filter.selectedIndex - 1]?.[1]);
  showNodes(community, rows, undefined);
  fill("overlaps", overlaps, ([other, common]) => [communityLink(other.id), element("span", "figure", format(common))]);
}
