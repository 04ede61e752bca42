// Lays out a few hundred circles at most, so that tied ones are near each other and none overlap.

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

// The share of a layout that its circles cover once the pull of the ties has faded.
const FILL = 0.8;

/**
 * Each circle repels the others by its area, against a gravity that alone would make the density even.
 * @param {Circle[]} circles
 * @param {Float64Array} forceX
 * @param {Float64Array} forceY
 */
function repel(circles, forceX, forceY) {
  for (let a = 1; a < circles.length; a++) {
    const { x, y, radius } = circles[a];
    const area = radius * radius;
    for (let b = 0; b < a; b++) {
      const other = circles[b];
      const dx = x - other.x;
      const dy = y - other.y;
      const reach = radius + other.radius;
      const inverse = 1 / Math.max(dx * dx + dy * dy, (reach * reach) / 2);
      const push = inverse * other.radius * other.radius;
      forceX[a] += dx * push;
      forceY[a] += dy * push;
      forceX[b] -= dx * inverse * area;
      forceY[b] -= dy * inverse * area;
    }
  }
}

/**
 * A tie pulls its circles together until they touch, each by its share of that circle's ties.
 * @param {Circle[]} circles
 * @param {Line[]} ties
 * @param {Float64Array} degrees
 * @param {number} strength
 * @param {Float64Array} forceX
 * @param {Float64Array} forceY
 */
function attract(circles, ties, degrees, strength, forceX, forceY) {
  for (let tie = 0; tie < ties.length; tie++) {
    const { 0: a, 1: b, 2: weight } = ties[tie];
    const dx = circles[b].x - circles[a].x;
    const dy = circles[b].y - circles[a].y;
    const pull = strength * weight * Math.max(0, 1 - (circles[a].radius + circles[b].radius) / Math.sqrt(dx * dx + dy * dy));
    forceX[a] += (dx * pull) / degrees[a];
    forceY[a] += (dy * pull) / degrees[a];
    forceX[b] -= (dx * pull) / degrees[b];
    forceY[b] -= (dy * pull) / degrees[b];
  }
}

/**
 * Pushes overlapping circles apart, the smaller further.
 * @param {Circle[]} circles
 * @returns {number} The factor by which all distances had to grow for none to overlap, as they were found.
 */
function separate(circles, share = 1) {
  let needed = 1;
  for (let a = 1; a < circles.length; a++) {
    const one = circles[a];
    for (let b = 0; b < a; b++) {
      const other = circles[b];
      const reach = one.radius + other.radius;
      if (one.x === other.x && one.y === other.y) one.x += reach / 100;
      const dx = one.x - other.x;
      const dy = one.y - other.y;
      if (dx * dx + dy * dy >= reach * reach) continue;
      const ratio = reach / Math.sqrt(dx * dx + dy * dy);
      const push = (share * (ratio - 1)) / (one.radius ** 2 + other.radius ** 2);
      one.x += dx * push * other.radius ** 2;
      one.y += dy * push * other.radius ** 2;
      other.x -= dx * push * one.radius ** 2;
      other.y -= dy * push * one.radius ** 2;
      needed = Math.max(needed, ratio);
    }
  }
  return needed;
}

/**
 * Moves circles to their places around the origin. The same input always gives the same places.
 * @param {Circle[]} circles
 * @param {Line[]} ties
 * @param {{steps: number, aspect: number, lastPull: number}} manner
 */
export function settle(circles, ties, { steps, aspect, lastPull }) {
  let area = 0;
  for (const [index, circle] of circles.entries()) {
    const distance = Math.sqrt((area + circle.radius ** 2 / 2) / FILL);
    circle.x = distance * Math.cos(index * GOLDEN_ANGLE);
    circle.y = distance * Math.sin(index * GOLDEN_ANGLE);
    area += circle.radius ** 2;
  }
  const degrees = new Float64Array(circles.length);
  for (const { 0: a, 1: b, 2: weight } of ties) {
    degrees[a] += weight;
    degrees[b] += weight;
  }

  const [forceX, forceY] = [new Float64Array(circles.length), new Float64Array(circles.length)];
  const [gravityX, gravityY] = [(2 * FILL) / (1 + aspect), (2 * FILL * aspect) / (1 + aspect)];
  for (let step = 0; step < steps; step++) {
    const heat = Math.max(0, 1 - (1.3 * step) / steps);
    repel(circles, forceX.fill(0), forceY.fill(0));
    attract(circles, ties, degrees, lastPull + 3 * heat, forceX, forceY);
    const pace = 1 / (1.5 + lastPull + 3 * heat);
    for (let index = 0; index < circles.length; index++) {
      circles[index].x += pace * (forceX[index] - gravityX * circles[index].x);
      circles[index].y += pace * (forceY[index] - gravityY * circles[index].y);
    }
    if (heat === 0) separate(circles);
  }

  for (let round = 0; round < steps && separate(circles, 1.5) > 1.02; round++);
  const needed = separate(circles, 0);
  for (const circle of circles) {
    circle.x *= needed;
    circle.y *= needed;
  }
}
