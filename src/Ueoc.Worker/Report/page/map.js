// The map of communities and their overlaps.
import { network } from "#charts";
import { communities, overlapsOf, titleOf } from "#cover";
import { byId, colourOf, format } from "#dom";

const MOST_COMMUNITIES = 50;
const MOST_LINES_EACH = 3;

const draw = network("map");
/** @type {Community[]} */
let shown = [];

/**
 * The communities nearest to one by overlap, filled up with the largest.
 * @param {Community} centre
 */
function around(centre) {
  const near = new Set([centre]);
  for (const community of near) {
    for (const [other] of overlapsOf(community).slice(0, community === centre ? 20 : MOST_LINES_EACH)) near.add(other);
    if (near.size >= MOST_COMMUNITIES) break;
  }
  const picked = new Set([...near, ...communities.slice(0, MOST_COMMUNITIES)]);
  return [...picked].slice(0, MOST_COMMUNITIES).sort((a, b) => a.index - b.index);
}

/**
 * @param {Community} chosen
 * @param {Choices} choices
 */
export function showMap(chosen, choices) {
  if (!shown.includes(chosen)) shown = around(chosen);
  const largest = Math.max(...shown.map((community) => community.size));
  const widest = 70 - shown.length / 2;

  /** @type {Map<string, Line>} */
  const lines = new Map();
  let thinned = false;
  for (const [from, community] of shown.entries()) {
    const overlaps = overlapsOf(community).filter(([other]) => shown.includes(other));
    thinned ||= overlaps.length > MOST_LINES_EACH;
    for (const [other, shared] of overlaps.slice(0, MOST_LINES_EACH)) {
      const [a, b] = [from, shown.indexOf(other)].sort((x, y) => x - y);
      lines.set(`${a} ${b}`, [a, b, Math.min(6, 1.5 * Math.sqrt(shared))]);
    }
  }

  const dots = shown.map((community) => ({
    label: titleOf(community),
    tip: `${titleOf(community)}\n${format(community.size)} members, conductance ${community.conductance}`,
    size: Math.max(10, widest * Math.sqrt(community.size / largest)),
    colours: [colourOf(community)],
    marked: community === chosen,
    choose: () => choices.community(community),
  }));
  draw(dots, [...lines.values()]);
  byId("map-note").textContent = [
    "Area is size; a line is shared members.",
    shown.length < communities.length ? `Shows ${shown.length} of ${format(communities.length)}, near the chosen one.` : "",
    thinned ? `Only each one's ${MOST_LINES_EACH} largest overlaps are drawn.` : "",
  ].join(" ");
}
