// Finds nodes and communities as the user types.
import { data } from "#data";
import { byId, count, element, fill, format } from "#dom";
import { isMember, isWhole, keyOf, nameOf, nodeCount, partOf, unsaidKindOf } from "#graph";
import { communityLink, nodeLink } from "#links";
import { added } from "#stored";
import { communityById, levelAt } from "#tree";

const box = /** @type {HTMLInputElement} */ (byId("search"));
const results = byId("results");

/**
 * Letters that Unicode does not take apart into a plain one and an accent.
 * @type {Record<string, string>}
 */
const PLAIN = { ø: "o", ł: "l", đ: "d", ð: "d", ħ: "h", ı: "i", ŧ: "t", ß: "ss", æ: "ae", œ: "oe", þ: "th" };
const SPECIAL = new RegExp(`[${Object.keys(PLAIN).join("")}]`, "g");

/** @param {string} text */
const fold = (text) =>
  text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(SPECIAL, (letter) => PLAIN[letter]);

/**
 * People type "Jon Snow" for Jon-Snow and jon_snow.
 * @param {string} text
 */
const wordsOf = (text) => text.split(/[^\p{L}\p{N}]+/u).filter(Boolean);

/** @typedef {number | Community | ReportData["leftOut"][number]} Found */

/** @type {{item: Found, text: string, joined?: string}[] | undefined} */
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
  for (const hub of data.leftOut) entries.push({ item: hub, text: fold(hub[0]) }, { item: hub, text: fold(hub[1]) });
  return entries;
}

/**
 * Exact matches first, and those that differ only between words. Then come the community of that id, what starts with the
 * text, what holds it, and last what holds all its words.
 * @param {string} text
 */
function search(text) {
  index ??= buildIndex();
  const wanted = fold(text);
  const numbered = /^#?\d+$/.test(text) ? communityById.get(Number(text.replace("#", ""))) : undefined;
  /** @type {Found[][]} */
  const ranks = [[], [], numbered ? [numbered] : [], [], [], []];
  const words = wordsOf(wanted);
  const joined = words.join("");
  for (const entry of index) {
    const at = entry.text.indexOf(wanted);
    entry.joined ??= wordsOf(entry.text).join("");
    if (entry.text === wanted) ranks[0].push(entry.item);
    else if (joined !== "" && entry.joined === joined) ranks[1].push(entry.item);
    else if (typeof entry.item === "number" && (at === 0 || (words.length > 1 && entry.joined.startsWith(joined))))
      ranks[3].push(entry.item);
    else if (at >= 0) ranks[4].push(entry.item);
    else if (words.length > 1 && words.every((word) => entry.text.includes(word))) ranks[5].push(entry.item);
  }
  return [...new Set(ranks.flat())];
}

/**
 * A node's name and its communities, each a link.
 * @param {number} node
 * @param {number} [level] Without it, the main one.
 */
export function nodeCells(node, level) {
  const own = levelAt(level ?? partOf(node).mainLevel).of(node);
  const chips = own.slice(0, 3).map((community) => communityLink(community.id, { isShort: true }));
  const none = added.has(node) ? "added" : isMember(node) ? "outlier" : "";
  const rest = own.length === 0 ? none : own.length > chips.length ? `+${format(own.length - chips.length)}` : "";
  const context = [unsaidKindOf(node), partOf(node).partition].filter((text) => text).join(", ");
  return [nodeLink(node), element("span", "muted", context), element("span", "figure", ...chips, rest)];
}

/** @param {Found} item */
function cellsOf(item) {
  if (typeof item === "number") return nodeCells(item);
  if (Array.isArray(item))
    return [element("span", "", element("bdi", "", item[0]), ` has ${count(item[2], "edge")}, so --max-degree leaves it out.`)];
  return [communityLink(item.id), element("span", "figure", count(item.size, "member"))];
}

function showResults() {
  const text = box.value.trim();
  results.hidden = text === "";
  if (results.hidden) return;
  fill("results", search(text), cellsOf);
  if (!isWhole) results.append(element("li", "muted", `${format(data.nodesToday - nodeCount)} nodes are not on this page.`));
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
