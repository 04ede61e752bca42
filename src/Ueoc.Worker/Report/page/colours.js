// A community's colour, as a class of the style sheet.

const PALETTE = Array.from({ length: 10 }, (_, index) => `colour-${index}`);

export const GREY = "colour-none";

/** @param {number} place */
export const colourAt = (place) => PALETTE[place % PALETTE.length];

/** @param {Community} community */
export const colourOf = (community) => colourAt(community.highest.place);

/**
 * Tells some communities apart. Each has its own colour unless an earlier one has that, and those beyond the palette are grey.
 * @param {Community[]} communities
 * @returns {(community: Community) => string}
 */
export function distinctColours(communities) {
  const [free, given] = [new Set(PALETTE), new Map()];
  const first = [...new Set(communities)].slice(0, PALETTE.length);
  for (const community of first) {
    if (free.delete(colourOf(community))) given.set(community, colourOf(community));
  }
  const spare = [...free];
  for (const community of first.filter((one) => !given.has(one))) given.set(community, spare.pop());
  return (community) => given.get(community) ?? GREY;
}
