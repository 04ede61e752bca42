// The panel for a chosen node: what `ueoc explain` says, and its neighbours as a drawing.
import { exclusionsOf, isPinned } from "#corrections";
import { data } from "#data";
import { byId, count, element, format, joined } from "#dom";
import { explain } from "#explain";
import { edgesAt, forEachEdge, isMember, isWhole, partOf } from "#graph";
import { communityLink, nodeLink } from "#links";
import { drawNodes, mostDrawn } from "#network";
import { levelAt, levelNumbers, mainLevelOf } from "#tree";

const MOST_NAMED = 8;

/**
 * @param {number} node
 * @param {Community} community
 * @param {boolean} [isPrimary]
 */
function headingOf(node, community, isPrimary) {
  const role = isMember(node) ? (isPrimary ? "primary" : "") : community.has(node) ? "as evidence" : "";
  const marks = [role, isPinned(node, community) ? "pinned" : ""];
  const facts = [data.isTree ? `level ${community.level}` : "", count(community.size, "member"), ...marks];
  return element("div", "row", communityLink(community.id), element("span", "figure", facts.filter(Boolean).join(", ")));
}

/**
 * @param {number} node
 * @param {Tie} tie
 */
function describe(node, { community, isPrimary, strength, strengthToday, evidence, neighbours }) {
  const item = element("li", "tie", headingOf(node, community, isPrimary));
  if (data.hasChanged && isMember(node) && community.has(node)) {
    const none = neighbours.length === 0 ? " Today it has no edges there." : "";
    item.append(element("p", "", `Strength ${strength.toFixed(2)}, as stored.${none}`));
  }
  if (neighbours.length === 0) return item;
  const named = neighbours.slice(0, MOST_NAMED).map(({ node: other, weight }) => {
    return element("span", "", nodeLink(other), weight === 1 ? "" : ` (${Number(weight.toPrecision(4))})`);
  });
  const share = `${format(neighbours.length)} of ${format(edgesAt(node))}`;
  const nats = `${evidence.toFixed(1)} nats`;
  const figures = data.hasChanged
    ? `Edges there today: ${share}, which is ${Math.round(strengthToday * 100)}% by weight. Evidence today: ${nats}.`
    : `Edges there: ${share}. Strength ${strength.toFixed(2)}, evidence ${nats}.`;
  const rest = neighbours.length > MOST_NAMED ? ` and ${format(neighbours.length - MOST_NAMED)} more` : "";
  item.append(element("p", "", figures), element("p", "", "Neighbours: ", ...joined(named, ", "), rest));
  return item;
}

/**
 * Draws a node among its closest neighbours.
 * @param {number} node
 */
function drawAround(node) {
  /** @type {[number, number][]} */
  const neighbours = [];
  forEachEdge(node, (neighbour, weight) => neighbours.push([neighbour, weight]));
  neighbours.sort((a, b) => b[1] - a[1] || edgesAt(b[0]) - edgesAt(a[0]));
  const named = mainLevelOf(node).of(node)[0]?.captionNames;
  drawNodes(
    neighbours.slice(0, mostDrawn()).map(([neighbour]) => neighbour),
    partOf(node).mainLevel,
    { chosen: node, named },
  );
}

/** @param {number} node */
function showWithoutReasons(node) {
  const own = levelNumbers.flatMap((level) => levelAt(level).of(node));
  byId("facts").textContent = "This page has only part of the graph. The command ueoc explain gives the reasons.";
  byId("why").replaceChildren(...own.map((community) => element("li", "tie", headingOf(node, community))));
}

/**
 * @param {number} node
 * @param {Explanation} explanation
 */
function factsOf(node, { ties, untold, whyOutlier, isAdded }) {
  if (whyOutlier) return `${isAdded ? "In no community yet" : isMember(node) ? "An outlier" : "No member"}. ${whyOutlier}`;
  const levels = new Set(ties.map((tie) => tie.community.level)).size;
  const communities = count(ties.length + untold, "community", "communities") + (levels > 1 ? ` at ${levels} levels` : "");
  const edges = count(edgesAt(node), "edge");
  if (!isMember(node)) return `It has ${edges} and counts as evidence for ${communities}.`;
  return data.hasChanged
    ? `The last run put it in ${communities}. Today it has ${edges}.`
    : `It has ${edges} and is in ${communities}.`;
}

/** @param {number} node */
export function showWhy(node) {
  drawAround(node);
  if (!isWhole) return showWithoutReasons(node);
  const explanation = explain(node);
  const { ties, untold, nearest, whyNotNearest } = explanation;
  const { partition } = partOf(node);
  byId("facts").textContent = [factsOf(node, explanation), partition === null ? "" : `Partition ${partition}.`].join(" ");

  const items = ties.map((tie) => describe(node, tie));
  if (untold > 0) items.push(element("li", "muted", `and ${format(untold)} weaker ones`));
  for (const id of exclusionsOf(node)) items.push(element("li", "tie", element("p", "", "Excluded from ", communityLink(id))));
  if (nearest) {
    const item = describe(node, nearest);
    item.prepend(element("h3", "", "The nearest that it is not in"));
    item.append(element("p", "", whyNotNearest ?? ""));
    items.push(item);
  }
  byId("why").replaceChildren(...items);
  byId("why").scrollTop = 0;
}
