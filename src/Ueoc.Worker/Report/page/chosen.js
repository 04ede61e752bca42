// Shows what the address names: a community, one that is gone, a node, a level, or else the top of the tree.
import { offerCorrections } from "#corrections";
import { nodeQuery, showQuery } from "#cypher";
import { data } from "#data";
import { byId, element, fill } from "#dom";
import { strongestFirst } from "#explain";
import { isWhole, nameOf, partOf, unsaidKindOf } from "#graph";
import { nameOfStep, storyOf, wordsFor } from "#history";
import { communityAddress, communityLink, findNode, titleOf } from "#links";
import { goToPlace, placeOfMap, showAmongOthers, showLevel, showOnMap, showTrail, usualPlace } from "#map";
import { showMembers } from "#members";
import { showFigures } from "#overview";
import { communityById, levelAt, levelNumbers, roots } from "#tree";
import { showWhy } from "#why";

/**
 * Prepares the panel. The style sheet shows the parts that its kind has.
 * @param {"community" | "node" | "gone" | "nothing"} kind
 * @param {string} heading
 */
function open(kind, heading) {
  byId("chosen").dataset.kind = kind;
  byId("chosen-name").replaceChildren(element("bdi", "", heading));
  showQuery();
  byId("correct").hidden = true;
}

/** @param {number} id */
function showStory(id) {
  const story = storyOf(id);
  byId("story-part").hidden = story.length === 0;
  fill("story", story, (happening) => {
    const [words, other] = wordsFor(happening, id);
    return [element("span", "figure", `${nameOfStep(happening.step)}: ${words}`), other === 0 ? "" : communityLink(other)];
  });
}

/** @param {Community} community */
function showCommunity(community) {
  open("community", titleOf(community.id));
  showMembers(community);
  showStory(community.id);
}

/** @param {number} id */
function showGone(id) {
  open("gone", titleOf(id));
  byId("facts").textContent =
    storyOf(id).length > 0
      ? "This community is no more."
      : "This community is no more. It dissolved before the runs that are on record.";
  showStory(id);
  showAmongOthers([]);
}

/**
 * Returns the community that the map goes to for it.
 * @param {number} node
 */
function showNode(node) {
  open("node", unsaidKindOf(node) ? `${nameOf(node)} (${unsaidKindOf(node)})` : nameOf(node));
  showWhy(node);
  const levels = new Set([partOf(node).mainLevel, ...levelNumbers]);
  const own = [...levels].flatMap((level) => strongestFirst(node, level));
  showQuery(() => nodeQuery(node, own));
  showAmongOthers(own);
  offerCorrections(node, own);
  return own[0];
}

/** @param {string} what */
function showMissing(what) {
  open("nothing", "Not in this report");
  byId("facts").textContent = `The link is to ${what}, which this page does not have. Try the search.`;
  showAmongOthers([]);
}

/** @param {number} [level] */
function showLargest(level) {
  const [largest] = level === undefined ? roots : levelAt(level).communities;
  showLevel(level);
  if (largest) return showCommunity(largest);
  open("nothing", "No communities");
  byId("facts").textContent = isWhole ? "Choose a node to see why it is in none." : "";
}

/**
 * Shows a choice, and returns the place that the map would have for it on a fresh page.
 * @param {URLSearchParams} choice
 * @param {string | null} place
 */
function show(choice, place) {
  const [name, id, level] = [choice.get("node"), choice.get("community"), Number(choice.get("level") ?? Number.NaN)];
  const [node, community] = [name === null ? -1 : findNode(name, choice.get("partition")), communityById.get(Number(id))];
  if (name === null && id === null) {
    showLargest(levelNumbers.includes(level) ? level : undefined);
    return placeOfMap();
  }

  goToPlace(place);
  if (node >= 0) return usualPlace(showNode(node), false);
  if (name !== null) showMissing(`the node ${name}`);
  else if (community) {
    showOnMap(community, place === null || place === usualPlace(community, true));
    showCommunity(community);
  } else if (isGone(Number(id))) showGone(Number(id));
  else showMissing(`the community ${id}`);
  return usualPlace(community, true);
}

/**
 * A job never uses an id again, so any up to its last that it lacks has dissolved.
 * @param {number} id
 */
const isGone = (id) => Number.isInteger(id) && id !== 0 && (storyOf(id).length > 0 || (id > 0 && id <= data.lastId));

/**
 * The map stays where it is while it has what is chosen. So its place is kept with each step of the browser's history, and
 * is put into the address where a fresh page would go elsewhere.
 */
export function showChosen() {
  const choice = new URLSearchParams(location.hash.slice(1));
  const usual = show(choice, choice.get("map") ?? history.state?.place ?? null);
  const place = placeOfMap();
  showTrail(communityById.get(Number(choice.get("community"))));
  showFigures(levelNumbers.find((level) => place === `level${level}`));
  const isUnsaid = place !== usual && choice.get("map") !== place;
  if (isUnsaid) choice.set("map", place);
  history.replaceState({ place }, "", isUnsaid ? `#${choice}` : undefined);
}

/** The address of what is shown. Without a choice that is the largest community, with the map at the top. */
export function addressOfChosen() {
  if (!/^(#?$|#label=)/.test(location.hash) || roots.length === 0) return location.hash;
  const filter = location.hash.replace("#", "&");
  return communityAddress(roots[0].id) + (usualPlace(roots[0], true) === "top" ? "" : "&map=top") + filter;
}
