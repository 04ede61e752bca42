// Lays out any number of circles in a frame. Many are first gathered into groups, and each group is then one circle.
// Ties are taken apart as { 0: a, 1: b }, which unlike [a, b] is fast before the browser has optimised the code.
import { settle } from "#forces";

export const MOST_AT_ONCE = 400;
const GROUP_SIZE = 40;
const MOST_STRETCH = 1.7;

/**
 * Groups of circles that are closely tied. Those that remain small are put together in turn. One as large as a group stays alone.
 * @param {Circle[]} circles
 * @param {Line[]} ties
 */
function gather(circles, ties) {
  const count = circles.length;
  const groupArea = (GROUP_SIZE * circles.reduce((sum, { radius }) => sum + radius ** 2, 0)) / count;
  const isAlone = circles.map(({ radius }) => radius ** 2 > groupArea / 4);
  const degrees = new Float64Array(count);
  for (const { 0: a, 1: b, 2: weight } of ties) {
    degrees[a] += weight;
    degrees[b] += weight;
  }
  const closeness = ties.map(({ 0: a, 1: b, 2: weight }) => weight / Math.sqrt(degrees[a] * degrees[b]));
  const closestFirst = [...ties.keys()]
    .sort((a, b) => closeness[b] - closeness[a])
    .map((index) => ties[index])
    .filter(({ 0: a, 1: b }) => !isAlone[a] && !isAlone[b]);
  const groupOf = Array.from({ length: count }, (_, item) => [item]);
  /** @param {number[]} group @param {number[]} other */
  const join = (group, other) => {
    group.push(...other);
    for (const item of other) groupOf[item] = group;
  };
  /** @param {number[]} group */
  const isSmall = (group) => group.length < GROUP_SIZE / 4;

  for (const most of [GROUP_SIZE, 2 * GROUP_SIZE]) {
    for (const tie of closestFirst) {
      const one = groupOf[tie[0]];
      const other = groupOf[tie[1]];
      const fits = one.length + other.length <= (isSmall(one) || isSmall(other) ? most : GROUP_SIZE);
      if (one !== other && fits) join(one, other);
    }
  }
  /** @type {number[]} */
  let rest = [];
  for (const group of [...new Set(groupOf)].filter((group) => isSmall(group) && !isAlone[group[0]])) {
    if (rest.length >= GROUP_SIZE) rest = [];
    join(rest, group);
  }
  return [...new Set(groupOf)].map((group) => group.sort((a, b) => a - b));
}

/** @param {Circle[]} circles */
function boundsOf(circles) {
  let [left, right, top, bottom] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const { x, y, radius } of circles) {
    [left, right] = [Math.min(left, x - radius), Math.max(right, x + radius)];
    [top, bottom] = [Math.min(top, y - radius), Math.max(bottom, y + radius)];
  }
  return { x: (left + right) / 2, y: (top + bottom) / 2, width: right - left, height: bottom - top };
}

/**
 * @param {Circle[]} circles
 * @param {Line[]} ties
 * @param {{aspect: number, lastPull: number}} manner
 */
function place(circles, ties, manner) {
  if (circles.length <= MOST_AT_ONCE) return settle(circles, ties, { ...manner, steps: circles.length > 150 ? 100 : 250 });
  const groups = gather(circles, ties);
  const [groupOf, placeOf] = [new Int32Array(circles.length), new Int32Array(circles.length)];
  for (const [index, group] of groups.entries()) {
    for (const [position, item] of group.entries()) [groupOf[item], placeOf[item]] = [index, position];
  }
  const within = groups.map(() => /** @type {Line[]} */ ([]));
  /** @type {Map<number, Line>} */
  const between = new Map();
  for (const { 0: a, 1: b, 2: weight } of ties) {
    const low = Math.min(groupOf[a], groupOf[b]);
    const high = Math.max(groupOf[a], groupOf[b]);
    const key = low * groups.length + high;
    if (low === high) within[low].push([placeOf[a], placeOf[b], weight]);
    else between.set(key, [low, high, weight + (between.get(key)?.[2] ?? 0)]);
  }

  const members = groups.map((group) => group.map((item) => circles[item]));
  const discs = members.map((own, index) => {
    settle(own, within[index], { steps: 16, aspect: 1, lastPull: 0 });
    const centre = boundsOf(own);
    for (const circle of own) [circle.x, circle.y] = [circle.x - centre.x, circle.y - centre.y];
    return { x: 0, y: 0, radius: Math.max(...own.map(({ x, y, radius }) => Math.hypot(x, y) + radius)) };
  });
  place(discs, [...between.values()], manner);
  for (const [item, circle] of circles.entries()) {
    circle.x += discs[groupOf[item]].x;
    circle.y += discs[groupOf[item]].y;
    circle.group = groupOf[item];
  }
}

/**
 * Circles in a frame, each with some room to itself. They shrink if they must, and otherwise spread out.
 * @param {{radius: number, room: number}[]} dots The room is a radius too.
 * @param {Line[]} ties
 * @param {{width: number, height: number}} frame
 * @param {number} lastPull 0 packs them evenly; more shows the shape of the ties.
 * @returns {Circle[]}
 */
export function arrange(dots, ties, { width, height }, lastPull) {
  /** @type {Circle[]} */
  const rooms = dots.map(({ room }) => ({ x: 0, y: 0, radius: room }));
  place(rooms, ties, { aspect: width / height, lastPull });
  const bounds = boundsOf(rooms);
  const scale = Math.min(1, width / bounds.width, height / bounds.height);
  const [across, down] = [width / bounds.width, height / bounds.height].map((most) => Math.min(most, MOST_STRETCH * scale));
  return rooms.map(({ x, y, group }, index) => ({
    group,
    x: width / 2 + (x - bounds.x) * across,
    y: height / 2 + (y - bounds.y) * down,
    radius: dots[index].radius * scale,
  }));
}
