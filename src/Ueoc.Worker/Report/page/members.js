// The panel for a chosen community: its members as a drawing and as a list, and its neighbours.
import { isPinned } from "#corrections";
import { evidenceQuery, membersQuery, showQuery } from "#cypher";
import { data } from "#data";
import { byId, count, element, fill, format } from "#dom";
import { forEachEdge, isMember, isWhole, kindOf, nameOf, nodeCount, unsaidKindOf, weightAt } from "#graph";
import { communityLink, nodeLink } from "#links";
import { drawNodes, mostDrawn } from "#network";
import { relationsOf } from "#relations";
import { glyphOf } from "#shapes";
import { storedOf } from "#stored";
import { levelAt } from "#tree";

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
 * The members of a community that a node is linked to.
 * @param {number} node
 * @param {Community} community
 */
function tiedBy(node, community) {
  /** @type {number[]} */
  const members = [];
  forEachEdge(node, (other) => isMember(other) && community.has(other) && members.push(other));
  return members;
}

/**
 * The nodes that there is room for. Shared members tend to be on the rim, so some places are kept for them.
 * @param {Community} community
 * @param {number[]} nodes
 */
function pick(community, nodes) {
  const named = nodes.filter((node) => community.captionNames.includes(nameOf(node))).slice(0, community.captionNames.length);
  const shared = nodes.filter((node) => levelAt(community.level).countOf(node) > 1).slice(0, mostDrawn() / 4);
  const picked = new Set([...new Set([...named, ...shared, ...nodes.slice(0, mostDrawn())])].slice(0, mostDrawn()));
  return { drawn: nodes.filter((node) => picked.has(node)), hasShared: shared.length > 0 };
}

/**
 * Lists evidence by how many members each node ties, and returns it with those members, to be drawn.
 * @param {Community} community
 * @param {Row[]} rows
 */
function listEvidence(community, rows) {
  const ties = rows.map(({ node }) => ({ node, tied: tiedBy(node, community) })).sort((a, b) => b.tied.length - a.tied.length);
  fill("member-list", ties, ({ node, tied }) => [nodeLink(node), element("span", "figure", `ties ${format(tied.length)}`)]);
  const nodes = ties.map(({ node }) => node);
  showQuery(() => evidenceQuery(community, nodes));
  return [...new Set([...nodes.slice(0, mostDrawn() / 3), ...ties.flatMap(({ tied }) => tied), ...nodes])];
}

/**
 * @param {Community} community
 * @param {Row[]} rows
 * @param {string | undefined} label
 */
function listMembers(community, rows, label) {
  const areMixed = byLabel(rows).length > 1;
  fill("member-list", rows, ({ node, strength }) => [
    nodeLink(node),
    element("span", "muted", isPinned(node, community) ? "pinned" : areMixed ? unsaidKindOf(node) : ""),
    element("span", "figure", isWhole ? `${Math.round(strength * 100)}%` : ""),
  ]);
  showQuery(() =>
    membersQuery(
      community,
      rows.map(({ node }) => node),
      label,
    ),
  );
}

/**
 * Draws and lists a community's nodes: its members, or those of one label.
 * @param {Community} community
 * @param {Row[]} rows
 * @param {[label: string, rows: Row[]] | undefined} chosen
 */
function showNodes(community, rows, chosen) {
  const members = rows.filter(({ node }) => isMember(node));
  const isEvidence = chosen !== undefined && !isMember(chosen[1][0].node);
  byId("member-heading").textContent = isEvidence ? "Evidence, and the members it ties" : "Members, and their strength";
  if (!isEvidence) listMembers(community, chosen?.[1] ?? members, chosen?.[0]);
  const nodes = isEvidence ? listEvidence(community, chosen[1]) : inProportion(chosen?.[1] ?? rows);
  const { drawn, hasShared } = pick(community, nodes);
  /** @param {number} node */
  const labelOf = (node) =>
    isEvidence && !isMember(node) ? `${nameOf(node)} (${tiedBy(node, community).length})` : nameOf(node);
  drawNodes(drawn, community.level, { named: community.captionNames, labelOf });

  const { size, conductance, level, part, name, caption } = community;
  const labels = [...new Set(drawn.map(kindOf))];
  byId("facts").textContent = [
    `${count(size, "member")}, conductance ${conductance}${data.isTree ? `, level ${level}` : ""}.`,
    isWhole ? goneOf(size, members.length) : "",
    madeOf(members),
    members.length < rows.length ? `It is measured with ${count(rows.length - members.length, "other node")}, its evidence.` : "",
    part.partition === null ? "" : `Partition ${part.partition}.`,
    name && caption ? `${caption}.` : "",
    drawn.length < (isWhole ? nodes.length : Math.max(size, nodes.length)) ? `The drawing has ${drawn.length}.` : "",
    hasShared ? "Sliced ones are shared." : "",
    labels.length > 1 ? labels.map((label) => `${glyphOf(label)}\u00a0${label || "No label"}`).join(" ") : "",
  ].join(" ");
}

/** @param {Community} community */
function showRelations(community) {
  const { nearest, brokers } = relationsOf(community);
  fill("overlaps", nearest, ({ other, shared, edges }) => {
    const figure = shared > 0 ? `${format(shared)} shared` : count(edges, "edge");
    return [communityLink(other.id), element("span", "figure", figure)];
  });
  byId("broker-part").hidden = brokers.length === 0;
  fill("brokers", brokers, ({ node, reach }) => [nodeLink(node), element("span", "figure", `reaches ${format(reach)}`)]);
}

/**
 * The chosen label is part of the address, so that it outlasts a step back.
 * @param {Community} community
 */
export function showMembers(community) {
  const rows = ranked(community);
  const groups = byLabel(rows);
  const options = groups.map(([label, own]) => `${label || "No label"} (${format(own.length)})`);
  const choice = () => new URLSearchParams(location.hash.slice(1));
  filter.replaceChildren(...["All members", ...options].map((text) => new Option(text)));
  filter.hidden = groups.length < 2;
  filter.selectedIndex = 1 + groups.findIndex(([label]) => label === choice().get("label"));
  filter.onchange = () => {
    const [address, chosen] = [choice(), groups[filter.selectedIndex - 1]];
    if (chosen) address.set("label", chosen[0]);
    else address.delete("label");
    history.replaceState(history.state, "", `#${address}`);
    showNodes(community, rows, chosen);
  };
  showNodes(community, rows, groups[filter.selectedIndex - 1]);
  showRelations(community);
}
