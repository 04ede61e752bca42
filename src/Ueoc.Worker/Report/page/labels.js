// Gives a label to each circle that has room for one: inside it, or else beside it. No label covers another, or another's circle.
import { element } from "#dom";

const LINE_HEIGHT = 14;
const LONGEST = 150;
const SHORTEST_CUT = 64;
const CUTS = [110, 80, 56];
const MOST_TRIED = 400;
const ALWAYS_TRIED = 40;
const LEAST_RADIUS = 3;
const GAP = 1;

// A label is further from other circles and labels than from its own circle, so that it is plain whose it is.
const CLEARANCE = 4;
const CELL = 40;

/** @typedef {{left: number, top: number, width: number, height: number}} Box */

const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
ruler.font = `12px ${getComputedStyle(document.body).fontFamily}`;

/** What already lies in a frame, by the cells of a grid. */
class Taken {
  /** @param {View} view */
  constructor({ width, height }) {
    this.columns = Math.ceil(width / CELL);
    this.rows = Math.ceil(height / CELL);
    /** @type {(Box | Circle)[][]} */
    this.cells = Array.from({ length: this.columns * this.rows }, () => []);
  }

  /** @param {Box} box */
  #cellsOf({ left, top, width, height }) {
    const cells = [];
    for (let row = Math.max(0, Math.floor(top / CELL)); row < this.rows && row * CELL <= top + height; row++) {
      for (let column = Math.max(0, Math.floor(left / CELL)); column < this.columns && column * CELL <= left + width; column++) {
        cells.push(this.cells[row * this.columns + column]);
      }
    }
    return cells;
  }

  /** @param {Box | Circle} thing */
  add(thing) {
    const box = "radius" in thing ? boxAt(thing.x, thing.y, 2 * thing.radius, 2 * thing.radius) : thing;
    for (const cell of this.#cellsOf(box)) cell.push(thing);
  }

  /**
   * @param {Box} box
   * @param {Circle} own
   */
  isFree({ left, top, width, height }, own) {
    const [right, bottom] = [left + width, top + height];
    /** @param {Box | Circle} other */
    const touches = (other) =>
      "radius" in other
        ? Math.hypot(Math.max(left - other.x, 0, other.x - right), Math.max(top - other.y, 0, other.y - bottom)) <
          other.radius + CLEARANCE
        : other.left < right + CLEARANCE &&
          left < other.left + other.width + CLEARANCE &&
          other.top < bottom + CLEARANCE &&
          top < other.top + other.height + CLEARANCE;
    const around = boxAt(left + width / 2, top + height / 2, width + 2 * CLEARANCE, height + 2 * CLEARANCE);
    return !this.#cellsOf(around).some((cell) => cell.some((other) => other !== own && touches(other)));
  }
}

/**
 * @param {number} x
 * @param {number} y
 * @param {number} width
 * @param {number} height
 */
const boxAt = (x, y, width, height) => ({ left: x - width / 2, top: y - height / 2, width, height });

/**
 * The boxes that a circle's label might take, the best first.
 * @param {Circle} circle
 * @param {string[]} lines
 * @param {boolean} mayBeCut
 */
function* boxesFor({ x, y, radius }, lines, mayBeCut) {
  const widths = lines.map((line) => Math.ceil(ruler.measureText(line).width) + 2);
  const sizes = lines
    .map((_, last) => [Math.min(LONGEST, Math.max(...widths.slice(0, last + 1))), (last + 1) * LINE_HEIGHT])
    .reverse();
  /** @param {number} height */
  const chord = (height) => 2 * Math.sqrt(radius ** 2 - (height / 2) ** 2) - 2;
  for (const [width, height] of sizes) if (width <= chord(height)) yield boxAt(x, y, width, height);
  const cuts = mayBeCut ? CUTS.filter((width) => width < widths[0]).map((width) => [width, LINE_HEIGHT]) : [];
  for (const [width, height] of [...sizes, ...cuts]) {
    const [across, down] = [radius + GAP + width / 2, radius + GAP + height / 2];
    yield* [boxAt(x, y + down, width, height), boxAt(x, y - down, width, height)];
    yield* [boxAt(x + across, y, width, height), boxAt(x - across, y, width, height)];
  }
  if (chord(LINE_HEIGHT) >= SHORTEST_CUT) yield boxAt(x, y, chord(LINE_HEIGHT), LINE_HEIGHT);
}

/**
 * @param {Scene} scene
 * @param {number[]} dots Those in view, the most deserving first.
 * @param {View} view
 */
export function labelsOf(scene, dots, view) {
  const taken = new Taken(view);
  const circles = dots.map((dot) => {
    const { x, y, radius } = scene.circles[dot];
    return { x: view.left + x * view.scale, y: view.top + y * view.scale, radius: radius * view.scale };
  });
  for (const circle of circles) taken.add(circle);
  /** @param {Box} box */
  const isInFrame = ({ left, top, width, height }) =>
    left >= 0 && top >= 0 && left + width <= view.width && top + height <= view.height;

  return dots.slice(0, MOST_TRIED).flatMap((dot, index) => {
    if (circles[index].radius < LEAST_RADIUS && index >= ALWAYS_TRIED) return [];
    const lines = scene.labelOf(dot).map((line) => line.replace(/\s+/g, " "));
    for (const box of boxesFor(circles[index], lines, dot < (scene.leading ?? 0))) {
      if (!isInFrame(box) || !taken.isFree(box, circles[index])) continue;
      taken.add(box);
      const isInside = Math.hypot(box.left + box.width / 2 - circles[index].x, box.top + box.height / 2 - circles[index].y) < 1;
      const label = element(
        "div",
        isInside ? "label" : "label beside",
        ...lines.slice(0, box.height / LINE_HEIGHT).map((line) => element("bdi", "", line)),
      );
      for (const [side, pixels] of Object.entries(box)) label.style.setProperty(side, `${pixels}px`);
      label.dataset.dot = String(dot);
      return [label];
    }
    return [];
  });
}
