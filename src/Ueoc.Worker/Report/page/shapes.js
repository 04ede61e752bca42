// Each label has a shape of its own in a drawing, as far as these go.
import { data } from "#data";

/**
 * Corners on the unit circle, in degrees from the top. A disc has none.
 * @type {[glyph: string, corners: number[]][]}
 */
const SHAPES = [
  ["●", []],
  ["◆", [0, 90, 180, 270]],
  ["▲", [0, 120, 240]],
  ["■", [45, 135, 225, 315]],
  ["▼", [60, 180, 300]],
  ["▶", [90, 210, 330]],
  ["◀", [30, 150, 270]],
];

const labels = [...new Set(data.kinds.toSorted((a, b) => Number(b[1]) - Number(a[1])).map(([label]) => label))];

/** @param {string} label */
const shapeOf = (label) => SHAPES[labels.indexOf(label) % SHAPES.length];

/** @param {string} label */
export const glyphOf = (label) => shapeOf(label)[0];

/** @param {string} label */
export const cornersOf = (label) => shapeOf(label)[1];
