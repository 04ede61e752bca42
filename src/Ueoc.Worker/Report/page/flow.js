// The flow of communities over some runs. Each is a lane; a split branches off one, and a merge runs into one.
import { colourOf, GREY } from "#colours";
import { data } from "#data";
import { button, byId, element, format, shape } from "#dom";
import { happeningsOf, isAbout, isFirstRun, nameOfStep, wordsFor } from "#history";
import { communityAddress, communityLink, numberOf, titleOf } from "#links";
import { communityById } from "#tree";

const LANE_HEIGHT = 26;
const STEP_WIDTH = 84;
const MARK_WIDTH = 12;
const LANES_AT_ONCE = 40;

/** @typedef {import("#history").Happening} Happening */

/**
 * A step and the eventful ones before it, as many as fit in width and in lanes.
 * @param {Step} last
 * @param {number} mostSteps
 */
function stepsUpTo(last, mostSteps) {
  const steps = [last];
  const ids = new Set(happeningsOf(last).flatMap(({ id, other }) => [id, other]));
  for (const step of data.steps.slice(0, data.steps.indexOf(last)).reverse()) {
    const happenings = isFirstRun(step) ? [] : happeningsOf(step);
    for (const { id, other } of happenings) ids.add(id).add(other);
    if (steps.length >= mostSteps || ids.size > LANES_AT_ONCE) break;
    if (happenings.length > 0) steps.unshift(step);
  }
  return steps;
}

/**
 * The lanes' ids: relatives side by side, and those of the newest happenings first. Those that only changed size come last.
 * @param {Happening[]} happenings The newest first.
 * @param {Step} last
 */
function lanesOf(happenings, last) {
  /** @type {Map<number, number[]>} */
  const relatives = new Map();
  for (const { id, other } of happenings.filter((one) => one.other !== 0)) {
    for (const [from, to] of [
      [id, other],
      [other, id],
    ])
      if (!relatives.get(from)?.push(to)) relatives.set(from, [to]);
  }
  const pending = happenings.toSorted((a, b) => b.step.number - a.step.number || Number(a.other === 0) - Number(b.other === 0));
  const stack = pending.map(({ id, other }) => other || id).reverse();
  /** @type {Set<number>} */
  const lanes = new Set();
  for (let id = stack.pop(); id !== undefined; id = stack.pop()) {
    if (!lanes.has(id)) for (const relative of relatives.get(id)?.toReversed() ?? []) stack.push(relative);
    lanes.add(id);
  }
  return [...new Set([...lanes, ...(last.events?.grew ?? []), ...(last.events?.shrank ?? [])])];
}

/**
 * A lane's shapes, as one link.
 * @param {number} id
 * @param {Happening[]} own Its birth and its death, if they are in view.
 * @param {{xOf: (step: Step) => number, yOf: (id: number) => number | undefined, bend: number, width: number, last: Step}} grid
 */
function laneOf(id, own, { xOf, yOf, bend, width, last }) {
  const [community, y] = [communityById.get(id), yOf(id) ?? 0];
  const birth = own.find(({ kind }) => kind === "born" || kind === "split");
  const death = own.find(({ kind }) => kind === "merged" || kind === "dissolved");
  const [fromY, intoY] = [birth && yOf(birth.other), death && yOf(death.other)];
  // A merge ends short of its step, where the other may just have been born.
  const [start, end] = [birth ? xOf(birth.step) : 0, death ? xOf(death.step) - (intoY === undefined ? 0 : MARK_WIDTH) : width];
  /** @type {(x: number, from: number, to: number) => string} */
  const curve = (x, from, to) => `C${x - bend / 2} ${from} ${x - bend / 2} ${to} ${x} ${to}`;
  const opening =
    fromY === undefined || birth?.isTakeover ? `M${start} ${y}` : `M${start - bend} ${fromY}${curve(start, fromY, y)}`;
  const closing = intoY === undefined ? `H${end}` : `H${end - bend}${curve(end, y, intoY)}`;

  const lane = shape("a", { href: communityAddress(id), tabindex: -1, class: `lane ${community ? colourOf(community) : GREY}` });
  const thickness = community ? Math.min(14, 1 + 1.4 * Math.log2(1 + community.size)) : 4;
  lane.append(
    Object.assign(shape("title", {}), { textContent: titleOf(id) }),
    shape("path", { d: opening + closing, "stroke-width": thickness }),
  );
  /** @param {Happening} happening */
  const classOf = ({ kind, step }) => (step === last ? kind : `${kind} earlier`);
  if (birth) lane.append(shape("circle", { cx: start, cy: y, r: 6, class: classOf(birth) }));
  if (death && intoY === undefined)
    lane.append(shape("path", { d: `M${end - 5} ${y - 5}l10 10m0 -10l-10 10`, class: classOf(death) }));
  if (death && intoY !== undefined)
    lane.append(shape("path", { d: `M${end - 5} ${intoY - 6}l10 6l-10 6z`, class: classOf(death) }));
  return lane;
}

/**
 * What the chosen run did to a community. The earlier ones are only drawn.
 * @param {number} id
 * @param {Happening[]} happenings
 * @param {Step} last
 */
function newsOf(id, happenings, last) {
  const own = happenings.filter((one) => one.step === last && isAbout(one, id));
  const newest = own.find((one) => one.id === id) ?? own[0];
  const growth = last.events?.grew.includes(id) ? "grew" : last.events?.shrank.includes(id) ? "shrank" : "";
  if (!newest) return growth;
  const [words, other] = wordsFor(newest, id);
  return other === 0 ? words : `${words} ${numberOf(other)}`;
}

/** @param {Step} last */
export function showFlow(last, mostLanes = LANES_AT_ONCE) {
  const width = byId("flow-picture").clientWidth;
  const steps = stepsUpTo(last, Math.floor(width / STEP_WIDTH));
  const happenings = steps.flatMap(happeningsOf).reverse();
  const all = lanesOf(happenings.toReversed(), last);
  const lanes = all.slice(0, mostLanes);
  const rows = new Map(lanes.map((id, row) => [id, (row + 0.5) * LANE_HEIGHT]));
  const column = width / steps.length;
  /** @param {Step} step */
  const xOf = (step) => (steps.indexOf(step) + 0.7) * column;
  const grid = { xOf, yOf: (/** @type {number} */ id) => rows.get(id), bend: column / 2, width, last };

  const picture = shape("svg", { width, height: lanes.length * LANE_HEIGHT, "aria-hidden": "true" });
  picture.append(shape("rect", { x: width - column, width: column, height: "100%" }));
  for (const id of lanes)
    picture.append(
      laneOf(
        id,
        happenings.filter((one) => one.id === id),
        grid,
      ),
    );
  byId("flow-picture").replaceChildren(picture);
  byId("flow-steps").replaceChildren(...steps.map((step) => element("li", "", nameOfStep(step))));
  byId("flow-names").replaceChildren(...lanes.map((id) => element("li", "", communityLink(id))));
  byId("flow-news").replaceChildren(...lanes.map((id) => element("li", "", newsOf(id, happenings, last))));

  const more = button(`${format(all.length - lanes.length)} more`, () => {
    showFlow(last, 3 * mostLanes);
    byId("flow-names").querySelectorAll("a")[mostLanes].focus();
  });
  const none = last.events ? "No community came, went or changed size." : "This page has only the figures of a run so long ago.";
  byId("flow-more").replaceChildren(all.length > lanes.length ? more : all.length === 0 ? none : "");
}
