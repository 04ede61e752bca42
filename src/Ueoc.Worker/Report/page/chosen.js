// Shows what the address names: a community, one that is gone, a node, a level, or else the top of the tree.
import { membersQuery, nodeQuery } from "#cypher";
import { byId, element, fill } from "#dom";
import { strongestFirst } from "#explain";
import { isWhole, nameOf, partOf, unsaidKindOf } from "#graph";
import { nameOfStep, storyOf, wordsFor } from "#history";
import { communityAddress, communityLink, findNode, titleOf } from "#links";
import { showAmongOthers, showLevel, showOnMap } from "#map";
import { showMembers } from "#members";
import { communityById, levelAt, levelNumbers, roots } from "#tree";
import { showWhy } from "#why";

/**
 * Prepares the panel. The style sheet shows the parts that its kind has.
 * @param {"community" | "node" | "gone" | "nothing"} kind
 * @param {string} heading
 */
function open(kind, heading, query = "", address = location.hash) {
  Object.assign(byId("chosen").dataset, { kind, address });
  byId("chosen-name").replaceChildren(element("bdi", "", heading));
  byId("cypher").textContent = query;
  byId("query").hidden = query === "";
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
  open("community", titleOf(community.id), membersQuery(community), communityAddress(community.id));
  showMembers(community);
  showStory(community.id);
}

/** @param {number} id */
function showGone(id) {
  open("gone", titleOf(id));
  byId("facts").textContent = "This community is no more.";
  showStory(id);
  showAmongOthers([]);
}

/** @param {number} node */
function showNode(node) {
  open("node", unsaidKindOf(node) ? `${nameOf(node)} (${unsaidKindOf(node)})` : nameOf(node), nodeQuery(node));
  showWhy(node);
  const levels = new Set([partOf(node).mainLevel, ...levelNumbers]);
  showAmongOthers([...levels].flatMap((level) => strongestFirst(node, level)));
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

export function showChosen() {
  const choice = new URLSearchParams(location.hash.slice(1));
  const [name, id, level] = [choice.get("node"), choice.get("community"), Number(choice.get("level") ?? Number.NaN)];
  const [node, community] = [name === null ? -1 : findNode(name, choice.get("partition")), communityById.get(Number(id))];
  if (node >= 0) showNode(node);
  else if (name !== null) showMissing(`the node ${name}`);
  else if (community) {
    showOnMap(community);
    showCommunity(community);
  } else if (id === null) showLargest(levelNumbers.includes(level) ? level : undefined);
  else if (Number(id) !== 0 && storyOf(Number(id)).length > 0) showGone(Number(id));
  else showMissing(`the community ${id}`);
}
