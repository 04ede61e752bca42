// What users have pinned and excluded, and the Cypher with which they correct the node that is open.
import { correctionQuery } from "#cypher";
import { data, Packed } from "#data";
import { byId, element } from "#dom";
import { forEachEdge, isMember } from "#graph";
import { titleOf } from "#links";
import { communityById, mainLevelOf } from "#tree";

const MOST_DESTINATIONS = 5;

/**
 * For each corrected node, whether it is pinned in a community or else excluded, by the community's id.
 * @type {Map<number, Map<number, boolean>>}
 */
const corrections = new Map();
for (const packed = new Packed(data.corrections); packed.at < packed.bytes.length; ) {
  const [node, id, isPin] = [packed.integer(), packed.integer(), packed.integer() === 1];
  corrections.set(node, (corrections.get(node) ?? new Map()).set(id, isPin));
}

/**
 * @param {number} node
 * @param {Community} community
 */
export const isPinned = (node, community) => corrections.get(node)?.get(community.id) === true;

/**
 * The ids of the communities that a node is excluded from.
 * @param {number} node
 */
export const exclusionsOf = (node) => [...(corrections.get(node) ?? [])].filter(([, isPin]) => !isPin).map(([id]) => id);

/**
 * The other communities that most of a node's edges lead to, or else the largest of its level.
 * @param {number} node
 */
function destinationsOf(node) {
  const level = mainLevelOf(node);
  const links = new Map(level.communities.slice(0, MOST_DESTINATIONS).map((community) => [community, 0]));
  forEachEdge(node, (other, weight) => {
    for (const community of level.of(other)) links.set(community, (links.get(community) ?? 0) + weight);
  });
  const others = [...links].filter(([community]) => community.part.first <= node && node < community.part.end);
  return others.sort((a, b) => b[1] - a[1]).map(([community]) => community);
}

/**
 * @param {number} node
 * @param {Community[]} own the primary one of the main level first
 * @returns {[label: string, edit: Edit][]}
 */
function choicesFor(node, own) {
  /** @type {[string, Edit][]} */
  const choices = [];
  for (const community of own) {
    const { id } = community;
    choices.push(isPinned(node, community) ? [`Free from ${titleOf(id)}`, { free: id }] : [`Pin in ${titleOf(id)}`, { pin: id }]);
    choices.push([`Exclude from ${titleOf(id)}`, { exclude: id }]);
  }
  const destinations = destinationsOf(node).filter((community) => community !== own[0]);
  for (const { id } of destinations.slice(0, MOST_DESTINATIONS))
    choices.push([`Move to ${titleOf(id)}`, { exclude: own[0]?.id, pin: id }]);
  for (const id of exclusionsOf(node).filter((excluded) => communityById.has(excluded)))
    choices.push([`Allow back into ${titleOf(id)}`, { allow: id }]);
  return choices;
}

/**
 * @param {number} node
 * @param {Community[]} own the primary one of the main level first
 */
export function offerCorrections(node, own) {
  const choices = data.job !== null && isMember(node) ? choicesFor(node, own) : [];
  byId("correct").hidden = choices.length === 0;
  if (choices.length === 0) return;

  const select = /** @type {HTMLSelectElement} */ (byId("correction"));
  select.replaceChildren(...choices.map(([label]) => element("option", "", label)));
  const show = () => {
    byId("correction-cypher").textContent = correctionQuery(node, own[0], choices[select.selectedIndex][1]);
  };
  select.onchange = show;
  show();
}
