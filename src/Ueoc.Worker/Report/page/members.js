// One community: its members as a drawing and as a list.
import { network } from "#charts";
import { communitiesOf, nameOf, overlapsOf, titleOf } from "#cover";
import { byId, chip, colourOf, element, fill, format } from "#dom";

const draw = network("members");

/**
 * @param {Community} community
 * @param {number | undefined} marked
 * @param {Choices} choices
 */
export function showMembers(community, marked, choices) {
  const { ends } = community;
  /** @type {Line[]} */
  const lines = Array.from({ length: ends.length / 2 }, (_, edge) => [ends[2 * edge], ends[2 * edge + 1], 1]);
  const degrees = new Array(community.drawn).fill(1);
  for (const end of ends) degrees[end]++;
  const scale = (community.drawn > 60 ? 13 : 20) / Math.sqrt(Math.max(...degrees));

  const dots = community.members.slice(0, community.drawn).map((node, place) => {
    const others = communitiesOf(node).filter((other) => other !== community);
    const also = others.slice(0, 8).map((other) => `\nalso in ${titleOf(other)}`);
    return {
      label: nameOf(node),
      tip: `${nameOf(node)}\n${community.strengths[place]}% of its edges lead here${also.join("")}`,
      size: (others.length > 0 ? 10 : 5) + scale * Math.sqrt(degrees[place]),
      colours: [colourOf(community), ...others.slice(0, 4).map((other) => colourOf(other, community))],
      marked: node === marked,
      choose: () => choices.community(community, node),
    };
  });
  draw(dots, lines);

  byId("community").textContent = titleOf(community);
  byId("members-note").textContent = [
    `${format(community.size)} members, conductance ${community.conductance}. Striped members are shared.`,
    community.drawn < community.size ? `${community.drawn} are drawn.` : "",
    lines.length < community.edgeCount ? `Shows ${format(lines.length)} of their ${format(community.edgeCount)} edges.` : "",
  ].join(" ");
  fill(
    "member-list",
    [...community.members.entries()],
    ([place, node]) => [
      chip(nameOf(node), () => choices.community(community, node)),
      element("span", "figure", `${community.strengths[place]}%`),
    ],
    community.size,
  );
  fill("overlaps", overlapsOf(community), ([other, shared]) => [
    chip(titleOf(other), () => choices.community(other), colourOf(other, community)),
    element("span", "figure", format(shared)),
  ]);
}
