// The panel for a chosen node: what `ueoc explain` says, and its neighbours as a drawing.
import { colourOf, distinctColours } from "#colours";
import { data } from "#data";
import { byId, count, element, format, joined } from "#dom";
import { explain, strongestFirst } from "#explain";
import { edgesAt, forEachEdge, isMember, isWhole, partOf } from "#graph";
import { communityLink, nodeLink } from "#links";
import { drawNodes, mostDrawn } from "#network";
import { levelAt, levelNumbers, mainLevelOf } from "#tree";

const MOST_NAMED = 8;

/**
 * @param {Community} community
 * @param {string} colour
 * @param {boolean} [isPrimary]
 */
function headingOf(community, colour, isPrimary) {
  const facts = [data.isTree ? `level ${community.level}` : "", count(community.size, "member"), isPrimary ? "primary" : ""];
  return element(
    "div",
    "row",
    communityLink(community.id, { colour }),
    element("span", "figure", facts.filter(Boolean).join(", ")),
  );
}

/**
 * @param {number} node
 * @param {Tie} tie
 * @param {string} colour
 */
function describe(node, { community, isPrimary, strength, evidence, neighbours }, colour) {
  const item = element("li", "tie", headingOf(community, colour, isPrimary));
  if (neighbours.length === 0) return item;
  const named = neighbours.slice(0, MOST_NAMED).map(({ node: other, weight }) => {
    return element("span", "", nodeLink(other), weight === 1 ? "" : ` (${Number(weight.toPrecision(4))})`);
  });
  const figures = `Strength ${strength.toFixed(2)}, evidence ${evidence.toFixed(1)} nats.`;
  const rest = neighbours.length > MOST_NAMED ? ` and ${format(neighbours.length - MOST_NAMED)} more` : "";
  item.append(
    element("p", "", `Edges there: ${format(neighbours.length)} of ${format(edgesAt(node))}. ${figures}`),
    element("p", "", "Neighbours: ", ...joined(named, ", "), rest),
  );
  return item;
}

/**
 * Draws a node among its closest neighbours, and returns the colours that it used.
 * @param {number} node
 * @param {Community[]} named
 */
function drawAround(node, named) {
  /** @type {[number, number][]} */
  const neighbours = [];
  forEachEdge(node, (neighbour, weight) => neighbours.push([neighbour, weight]));
  neighbours.sort((a, b) => b[1] - a[1] || edgesAt(b[0]) - edgesAt(a[0]));
  const nodes = [node, ...neighbours.slice(0, mostDrawn()).map(([neighbour]) => neighbour)];
  const { mainLevel } = partOf(node);
  const drawnAs = distinctColours([...named, ...nodes.flatMap((one) => levelAt(mainLevel).of(one))]);
  drawNodes(nodes, mainLevel, drawnAs, true);
  return (/** @type {Community} */ community) => (community.level === mainLevel ? drawnAs(community) : colourOf(community));
}

/** @param {number} node */
function showWithoutReasons(node) {
  const own = levelNumbers.flatMap((level) => levelAt(level).of(node));
  const colours = drawAround(node, mainLevelOf(node).of(node));
  byId("facts").textContent = "This page has only part of the graph. The command ueoc explain gives the reasons.";
  byId("why").replaceChildren(...own.map((community) => element("li", "tie", headingOf(community, colours(community)))));
}

/** @param {number} node */
export function showWhy(node) {
  if (!isWhole) return showWithoutReasons(node);
  const { ties, untold, nearest, whyNotNearest, whyOutlier } = explain(node);
  const { partition, mainLevel } = partOf(node);
  const colours = drawAround(node, [...strongestFirst(node, mainLevel), ...(nearest ? [nearest.community] : [])]);
  const levels = new Set(ties.map((tie) => tie.community.level)).size;
  const communities = count(ties.length + untold, "community", "communities") + (levels > 1 ? ` at ${levels} levels` : "");
  const [without, relation] = isMember(node) ? ["An outlier", "is in"] : ["No member", "counts as evidence for"];
  byId("facts").textContent = [
    whyOutlier ? `${without}. ${whyOutlier}` : `It has ${count(edgesAt(node), "edge")} and ${relation} ${communities}.`,
    partition === null ? "" : `Partition ${partition}.`,
  ].join(" ");

  const items = ties.map((tie) => describe(node, tie, colours(tie.community)));
  if (untold > 0) items.push(element("li", "muted", `and ${format(untold)} weaker ones`));
  if (nearest) {
    const item = describe(node, nearest, colours(nearest.community));
    item.prepend(element("h3", "", "The nearest that it is not in"));
    item.append(element("p", "", whyNotNearest ?? ""));
    items.push(item);
  }
  byId("why").replaceChildren(...items);
  byId("why").scrollTop = 0;
}
