// The map: the top of the tree, the pieces of one community, or a whole level.
import { colourAt, colourOf } from "#colours";
import { byId, count, element, format, joined, link } from "#dom";
import { Drawing, MOST_LINES } from "#drawing";
import { arrange, MOST_AT_ONCE } from "#layout";
import { communityAddress, levelAddress, titleOf } from "#links";
import { edgesBetween, sharedBetween } from "#ties";
import { communityById, levelAt, levelNumbers, roots } from "#tree";

// The share of the frame that circles cover.
const INK = 0.22;
const FEW = 40;
const LABEL_ROOM = 46;
const PIXELS_PER_LABEL = 16_000;

const drawing = new Drawing("map");

/** @type {{communities: Community[], parent?: Community, level?: number, width?: number}} */
let shown = { communities: [] };

/**
 * Area is size, but none is too small to see. The largest get room for a label.
 * @param {Community[]} communities
 */
function dotsOf(communities) {
  const { width, height } = drawing.size;
  const members = communities.reduce((sum, community) => sum + community.size, 0);
  const largest = communities.reduce((most, community) => Math.max(most, community.size), 0);
  const unit = Math.min(Math.sqrt((INK * width * height) / Math.PI / members), Math.min(width, height) / 6 / Math.sqrt(largest));
  const typical = Math.sqrt((INK * width * height) / Math.PI / communities.length);
  const labelled = (width * height) / PIXELS_PER_LABEL / (communities.length > MOST_AT_ONCE ? 2 : 1);
  return communities.map((community, rank) => {
    const radius = Math.max(unit * Math.sqrt(community.size), Math.min(7, typical / 2));
    const gap = Math.min(22, typical / (communities.length > MOST_AT_ONCE ? 8 : 3));
    return { radius, room: Math.max(radius + gap, rank < labelled ? LABEL_ROOM : 0) };
  });
}

/** @param {Community} community */
function describe(community) {
  const pieces = community.pieces.length > 0 ? `, ${format(community.pieces.length)} pieces` : "";
  return `${titleOf(community.id)}: ${count(community.size, "member")}, conductance ${community.conductance}${pieces}`;
}

/**
 * @param {Community[]} communities
 * @param {Line[]} shared
 */
function noteOn(communities, shared) {
  return [
    `${count(communities.length, "community", "communities")}. Area is size. A line is shared members, and a dashed one edges.`,
    communities.length > MOST_AT_ONCE ? "Close ones share a colour." : "",
    communities.length > MOST_AT_ONCE || shared.length > MOST_LINES ? "Zoom in for more." : "",
    communities.some((community) => community.pieces.length > 0) ? "Click one to go down." : "",
  ].join(" ");
}

/**
 * One line for a pair: for its shared members, or else for its edges.
 * @param {Line[]} shared
 * @param {Line[]} linked
 */
function linesOf(shared, linked) {
  const total = shown.communities.length;
  /** @type {Map<number, Line>} */
  const lines = new Map();
  for (const { 0: a, 1: b, 2: members } of shared) lines.set(a * total + b, [a, b, Math.min(7, 0.5 + Math.log2(1 + members))]);
  for (const { 0: a, 1: b, 2: edges } of linked.toSorted((one, other) => other[2] - one[2])) {
    const pair = Math.min(a, b) * total + Math.max(a, b);
    if (!lines.has(pair)) lines.set(pair, [a, b, Math.min(4, 0.5 + Math.log2(1 + edges) / 3), "edges"]);
  }
  return [...lines.values()];
}

function draw() {
  const { communities } = shown;
  const shared = sharedBetween(communities);
  const linked = edgesBetween(communities);
  const ties = [...linked, ...shared.slice(0, communities.length)];

  // The note takes some of the frame's height.
  byId("map-note").textContent = communities.length > 0 ? noteOn(communities, shared) : "This graph has no communities.";
  shown.width = drawing.size.width;
  const circles = arrange(dotsOf(communities), ties, drawing.size, communities.length > FEW ? 0 : 0.5);
  drawing.frame.classList.toggle("tinted", communities.length <= MOST_AT_ONCE);
  drawing.show({
    circles,
    lines: linesOf(shared, linked),
    coloursOf: (dot) => {
      const { group } = circles[dot];
      return [group === undefined ? colourOf(communities[dot]) : colourAt(group)];
    },
    labelOf(dot) {
      const { name, captionNames, id } = communities[dot];
      if (name) return [name];
      return captionNames.length > 0 ? captionNames : [`#${id}`];
    },
    describe: (dot) => describe(communities[dot]),
    linkOf: (dot) => communityAddress(communities[dot].id),
  });
}

/**
 * Of identical communities, a step names the one that is open, or else one that the user has named.
 * @param {Community | undefined} open
 */
export function showTrail(open) {
  /** @type {HTMLElement[]} */
  const steps = shown.level === undefined ? [] : [link(levelAddress(shown.level), "", `Level ${shown.level}`)];
  for (let above = shown.parent?.highest; above; above = above.parent?.highest) {
    const { id } = above.alike.find((same) => same === open) ?? above.alike.find((same) => same.name) ?? above;
    steps.unshift(link(communityAddress(id), "", titleOf(id)));
  }
  steps.unshift(link("#level=top", "", "Top"));
  steps[steps.length - 1].ariaCurrent = "location";
  byId("trail").replaceChildren(...steps.map((step) => element("li", "", step)));
}

/**
 * @param {Community[]} communities
 * @param {{parent?: Community, level?: number}} [place]
 */
function go(communities, { parent, level } = {}) {
  if (shown.width === drawing.size.width && shown.parent?.highest === parent?.highest && shown.level === level) return;
  shown = { communities: communities.toSorted((a, b) => b.size - a.size), parent, level };
  draw();
}

/**
 * The dots that are some communities, or are just like them.
 * @param {Community[]} communities
 */
function dotsFor(communities) {
  const dots = new Map(shown.communities.map((community, dot) => [community.highest, dot]));
  return communities.flatMap((community) => dots.get(community.highest) ?? []);
}

/** @param {{parent?: Community, level?: number}} place */
const nameOfPlace = ({ parent, level }) => (level !== undefined ? `level${level}` : String(parent?.highest.id ?? "top"));

/** Where the map is, as an address has it: `top`, a level such as `level1`, or the id of the community whose pieces it shows. */
export const placeOfMap = () => nameOfPlace(shown);

/**
 * Where the map goes for a community if it does not have that yet.
 * @param {Community | undefined} community
 * @param {boolean} goesDown
 */
export const usualPlace = (community, goesDown) =>
  nameOfPlace({ parent: goesDown && community?.pieces.length ? community : community?.highest.parent });

/**
 * Goes to a place, if this page has it.
 * @param {string | null} place
 */
export function goToPlace(place) {
  const level = levelNumbers.find((number) => place === `level${number}`);
  const parent = communityById.get(Number(place));
  if (level !== undefined) go(levelAt(level).communities, { level });
  else if (parent?.pieces.length) go(parent.pieces, { parent });
  else if (place === "top") go(roots);
}

/**
 * Shows a level with its largest community marked.
 * @param {number} [level] Without it, the top of the tree.
 */
export function showLevel(level) {
  go(level === undefined ? roots : levelAt(level).communities, { level });
  drawing.ring(shown.communities.length > 0 ? [0] : []);
}

/**
 * Marks some communities. The map stays where it is if it has any of them, and else goes to the first.
 * @param {Community[]} communities
 */
export function showAmongOthers(communities) {
  const { parent } = communities[0]?.highest ?? {};
  const stays = shown.width !== undefined && (communities.length === 0 || dotsFor(communities).length > 0);
  if (stays) go(shown.communities, shown);
  else go(parent?.children ?? roots, { parent });
  drawing.visit(dotsFor(communities));
}

/**
 * @param {Community} community
 * @param {boolean} goesDown Whether the map shows its pieces, if it has any.
 */
export function showOnMap(community, goesDown) {
  if (community.pieces.length === 0 || !goesDown) return showAmongOthers([community]);
  go(community.pieces, { parent: community });
  drawing.ring([]);
}

export function startMap() {
  byId("zoom-in").addEventListener("click", () => drawing.zoom(1));
  byId("zoom-out").addEventListener("click", () => drawing.zoom(-1));
  byId("zoom-fit").addEventListener("click", () => drawing.viewport.reset());
  drawing.frame.addEventListener("keydown", ({ key }) => {
    if (key === "Backspace") /** @type {HTMLElement | null} */ (document.querySelector("#trail li:nth-last-child(2) a"))?.click();
  });
  byId("tree").hidden = levelNumbers.length < 2;
  const levels = levelNumbers.map((level) => link(levelAddress(level), "", String(level)));
  byId("levels").append("A whole level: ", ...joined(levels, " "));
}
