// A community's colour, as a class of the style sheet. It is the same all over the page.
import { nodeCount } from "#graph";
import { levelAt } from "#tree";

const PALETTE = Array.from({ length: 10 }, (_, index) => `colour-${index}`);

export const GREY = "colour-none";

/** @param {number} place */
export const colourAt = (place) => PALETTE[place % PALETTE.length];

/**
 * Each community's place in the palette. A level is coloured when one of its communities is first shown.
 * @type {Map<Community, number>}
 */
const places = new Map();

/**
 * The colour that the fewest of a community's members already have from another. Of equals, communities take turns.
 * @param {Community} community
 * @param {Uint16Array} taken For each node, a bit for each colour.
 */
function leastTaken({ members, place }, taken) {
  const clashes = new Int32Array(PALETTE.length);
  for (let index = 0; index < members.length; index++) {
    for (let bits = taken[members[index]], colour = 0; bits > 0; bits >>= 1, colour++) clashes[colour] += bits & 1;
  }
  const turns = PALETTE.map((_, step) => (place + step) % PALETTE.length);
  return turns.reduce((best, colour) => (clashes[colour] < clashes[best] ? colour : best));
}

/**
 * Communities that share members get different colours, as far as the palette goes. One that is just like its parent keeps that one's.
 * @param {number} level
 */
function colourLevel(level) {
  const { communities } = levelAt(level);
  const taken = new Uint16Array(nodeCount);
  const inherited = communities.filter((community) => community.highest !== community);
  const own = communities.filter((community) => community.highest === community);
  for (const community of [...inherited, ...own]) {
    const place = community.highest === community ? leastTaken(community, taken) : placeOf(community.highest);
    places.set(community, place);
    const { members } = community;
    for (let index = 0; index < members.length; index++) taken[members[index]] |= 1 << place;
  }
}

/**
 * @param {Community} community
 * @returns {number}
 */
function placeOf(community) {
  if (!places.has(community)) colourLevel(community.level);
  return places.get(community) ?? 0;
}

/** @param {Community} community */
export const colourOf = (community) => colourAt(placeOf(community.highest));
