// The panel for a chosen community: its members as a drawing and as a list, and its neighbours.
import { distinctColours } from "#colours";
import { data } from "#data";
import { byId, count, element, fill, format } from "#dom";
import { isWhole, nodeCount, weightAt } from "#graph";
import { communityLink, nodeLink } from "#links";
import { drawNodes, mostDrawn } from "#network";
import { levelAt, overlapsOf } from "#tree";

/**
 * The members with their strengths, the most central first, as captions rank them.
 * @param {Community} community
 */
function ranked({ members }) {
  const isMember = new Uint8Array(nodeCount);
  for (const node of members) isMember[node] = 1;
  /** @param {number} node */
  const isInside = (node) => isMember[node] === 1;
  const rows = Array.from(members, (node) => {
    const inside = weightAt(node, isInside);
    const strength = inside / (weightAt(node) || 1);
    return { node, strength, rank: inside * strength };
  });
  return rows.sort((a, b) => b.rank - a.rank);
}

/** @param {Community} community */
export function showMembers(community) {
  const [members, overlaps] = [ranked(community), overlapsOf(community)];
  const colourOf = distinctColours([community, ...overlaps.map(([other]) => other)]);

  // Shared members tend to be on the rim, so some places in the drawing are kept for them.
  const nodes = members.map(({ node }) => node);
  const shared = nodes.filter((node) => levelAt(community.level).countOf(node) > 1).slice(0, mostDrawn() / 4);
  const picked = new Set([...new Set([...shared, ...nodes.slice(0, mostDrawn())])].slice(0, mostDrawn()));
  drawNodes(
    nodes.filter((node) => picked.has(node)),
    community.level,
    colourOf,
    false,
  );

  const { size, conductance, level, part, name, caption } = community;
  byId("facts").textContent = [
    `${count(size, "member")}, conductance ${conductance}${data.isTree ? `, level ${level}` : ""}.`,
    part.partition === null ? "" : `Partition ${part.partition}.`,
    name && caption ? `${caption}.` : "",
    picked.size < size ? `The drawing has ${picked.size}.` : "",
    shared.length > 0 ? "Sliced ones are shared." : "",
  ].join(" ");
  fill("member-list", members, ({ node, strength }) => [
    nodeLink(node),
    element("span", "figure", isWhole ? `${Math.round(strength * 100)}%` : ""),
  ]);
  fill("overlaps", overlaps, ([other, common]) => [
    communityLink(other.id, { colour: colourOf(other) }),
    element("span", "figure", format(common)),
  ]);
}
