// The births, splits, merges and deaths of communities.
import { data } from "#data";

/**
 * A split is a birth mostly from one earlier community, and a merge a death mostly into a later one: the `other`. Where both
 * are between the same two, the later has taken over from the earlier, and they tell of one event.
 * @typedef {{step: Step, kind: "born" | "split" | "merged" | "dissolved", id: number, other: number, isTakeover: boolean}} Happening
 */

/**
 * @param {Step} step
 * @returns {Happening[]}
 */
export function happeningsOf(step) {
  const { born = [], bornFrom = [], dissolved = [], dissolvedInto = [] } = step.events ?? {};
  const origins = new Map(born.map((id, index) => [id, bornFrom[index]]));
  const destinations = new Map(dissolved.map((id, index) => [id, dissolvedInto[index]]));
  /** @type {(kind: Happening["kind"], id: number, other: number) => Happening} */
  const of = (kind, id, other) => ({
    step,
    kind,
    id,
    other,
    isTakeover: (kind === "split" ? destinations : origins).get(other) === id,
  });
  return [
    ...born.map((id, index) => of(bornFrom[index] ? "split" : "born", id, bornFrom[index])),
    ...dissolved.map((id, index) => of(dissolvedInto[index] ? "merged" : "dissolved", id, dissolvedInto[index])),
  ];
}

/**
 * @param {Happening} happening
 * @param {number} id
 */
export const isAbout = (happening, id) => happening.id === id || (happening.other === id && !happening.isTakeover);

/**
 * All that a community took part in, the newest first.
 * @param {number} id
 */
export const storyOf = (id) =>
  data.steps
    .flatMap(happeningsOf)
    .filter((one) => isAbout(one, id))
    .reverse();

/**
 * What happened, as one of the two communities saw it, and the id of the other or 0.
 * @param {Happening} happening
 * @param {number} id
 * @returns {[string, number]}
 */
export function wordsFor(happening, id) {
  if (happening.isTakeover) return [happening.kind === "split" ? "took over from" : "taken over by", happening.other];
  if (happening.id !== id) return [happening.kind === "split" ? "gave rise to" : "took in", happening.id];
  return [{ born: "born", split: "split from", merged: "merged into", dissolved: "dissolved" }[happening.kind], happening.other];
}

/** @param {Step} step */
export const nameOfStep = (step) => (step.finishedAt === null ? "Since the previous cover" : `Run ${step.number}`);

/** @param {Step} step */
export const timeOf = (step) =>
  step.finishedAt === null ? "" : `${new Date(step.finishedAt).toISOString().slice(0, 16).replace("T", " ")} UTC`;

/** @param {Step} step */
export const isFirstRun = (step) => step.finishedAt !== null && step.number === 1;
