// Finds nodes and communities as the user types.
import { data } from "#data";
import { byId, count, element, fill, format } from "#dom";
import { isMember, isWhole, keyOf, nameOf, nodeCount, partOf, unsaidKindOf } from "#graph";
import { communityLink, nodeLink } from "#links";
import { communityById, mainLevelOf } from "#tree";

const box = /** @type {HTMLInputElement} */ (byId("search"));
const results = byId("results");

/** @param {string} text */
const fold = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** @type {{item: number | Community, text: string}[] | undefined} */
let index;

function buildIndex() {
  const entries = [];
  for (const community of communityById.values()) {
    const texts = [community.name, community.highest === community ? community.caption : null];
    for (const text of texts) if (text) entries.push({ item: community, text: fold(text) });
  }
  for (let node = 0; node < nodeCount; node++) {
    entries.push({ item: node, text: fold(nameOf(node)) });
    if (keyOf(node) !== nameOf(node)) entries.push({ item: node, text: fold(keyOf(node)) });
  }
  return entries;
}

/**
 * Exact matches first, then the community of that id, then what starts with the text, and last what holds it.
 * @param {string} text
 */
function search(text) {
  index ??= buildIndex();
  const wanted = fold(text);
  const numbered = /^#?\d+$/.test(text) ? communityById.get(Number(text.replace("#", ""))) : undefined;
  /** @type {(number | Community)[][]} */
  const ranks = [[], numbered ? [numbered] : [], [], []];
  for (const entry of index) {
    const at = entry.text.indexOf(wanted);
    if (at >= 0) ranks[entry.text === wanted ? 0 : at === 0 && typeof entry.item === "number" ? 2 : 3].push(entry.item);
  }
  return [...new Set(ranks.flat())];
}

/**
 * A node's name and its communities, each a link.
 * @param {number} node
 */
export function nodeCells(node) {
  const own = mainLevelOf(node).of(node);
  const chips = own.slice(0, 3).map((community) => communityLink(community.id, { isShort: true }));
  const none = isMember(node) ? "outlier" : "";
  const rest = own.length === 0 ? none : own.length > chips.length ? `+${format(own.length - chips.length)}` : "";
  const context = [unsaidKindOf(node), partOf(node).partition].filter((text) => text).join(", ");
  return [nodeLink(node), element("span", "muted", context), element("span", "figure", ...chips, rest)];
}

/** @param {Community} community */
const communityCells = (community) => [communityLink(community.id), element("span", "figure", count(community.size, "member"))];

function showResults() {
  const text = box.value.trim();
  results.hidden = text === "";
  if (results.hidden) return;
  fill("results", search(text), (item) => (typeof item === "number" ? nodeCells(item) : communityCells(item)));
  if (!isWhole) results.append(element("li", "muted", `${format(data.summary.nodes - nodeCount)} nodes are not on this page.`));
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  /** @type {HTMLElement[]} */
  const stops = [box, .../** @type {NodeListOf<HTMLElement>} */ (results.querySelectorAll("li > :is(a, button):first-child"))];
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step) {
    event.preventDefault();
    results.hidden = box.value.trim() === "";
    stops[stops.indexOf(/** @type {HTMLElement} */ (event.target)) + step]?.focus();
  } else if (event.key === "Enter" && event.target === box && box.value.trim() !== "") stops[1]?.click();
  else if (event.key === "Escape") {
    box.focus();
    results.hidden = true;
  }
}

export function startSearch() {
  box.addEventListener("input", showResults);
  box.parentElement?.addEventListener("keydown", onKey);
  addEventListener("click", ({ target }) => {
    if (target instanceof Element && !target.closest("#search, #results button") && target.isConnected) results.hidden = true;
  });
  addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.target === box) return;
    event.preventDefault();
    box.select();
    box.focus();
  });
}
