// Draws some nodes and the edges among them, each in the colours of its communities.
import { colourOf, GREY } from "#colours";
import { Drawing } from "#drawing";
import { forEachEdge, isMember, kindOf, nameOf } from "#graph";
import { arrange } from "#layout";
import { nodeAddress, numberOf } from "#links";
import { cornersOf } from "#shapes";
import { added } from "#stored";
import { levelAt } from "#tree";

const PIXELS_PER_NODE = 3_400;
const MOST_SLICES = 5;
const LABEL_ROOM = 50;

const drawing = new Drawing("network");

/** How many nodes the frame has room for. */
export const mostDrawn = () => Math.round((drawing.size.width * drawing.size.height) / PIXELS_PER_NODE);

/**
 * By the rank of each edge among its node's, so that where not all are drawn every node keeps some.
 * @param {number[]} nodes
 */
function edgesAmong(nodes) {
  const dotOf = new Map(nodes.map((node, dot) => [node, dot]));
  const rows = nodes.map((node, dot) => {
    /** @type {Line[]} */
    const row = [];
    forEachEdge(node, (neighbour, _, count) => {
      const other = dotOf.get(neighbour) ?? dot;
      if (other < dot) row.push([dot, other, count]);
    });
    return row.sort((a, b) => b[2] - a[2]).map((line, rank) => ({ line, rank }));
  });
  return rows
    .flat()
    .sort((a, b) => a.rank - b.rank)
    .map(({ line }) => line);
}

/**
 * @param {number[]} given The nodes, the most important first.
 * @param {number} level
 * @param {object} [stress]
 * @param {number} [stress.chosen] The node to mark.
 * @param {string[]} [stress.named] Names that get room for their labels, as the chosen node does.
 * @param {(node: number) => string} [stress.labelOf]
 */
export function drawNodes(given, level, { chosen, named = [], labelOf = nameOf } = {}) {
  const leading = new Set([
    ...(chosen === undefined ? [] : [chosen]),
    ...named.flatMap((name) => given.find((node) => nameOf(node) === name) ?? []),
  ]);
  const nodes = [...new Set([...leading, ...given])];
  const edges = edgesAmong(nodes);
  const degrees = nodes.map(() => 1);
  for (const [a, b] of edges) [degrees[a], degrees[b]] = [degrees[a] + 1, degrees[b] + 1];
  const { width, height } = drawing.size;
  const room = Math.min(44, Math.sqrt((0.5 * width * height) / Math.PI / nodes.length));
  const colours = nodes.map((node) => [...new Set(levelAt(level).of(node).map(colourOf))].sort().slice(0, MOST_SLICES));
  const dots = degrees.map((degree, dot) => ({
    radius:
      (colours[dot].length > 1 || cornersOf(kindOf(nodes[dot])).length > 0 ? 5.5 : 3) +
      5 * Math.sqrt(degree / Math.max(...degrees)),
    room: dot < leading.size ? LABEL_ROOM : room,
  }));
  drawing.show({
    circles: arrange(dots, edges, drawing.size, 1.5),
    lines: edges.map(([a, b, count]) => [a, b, Math.min(2.5, 0.2 + count)]),
    coloursOf: (dot) => (colours[dot].length > 0 ? colours[dot] : [GREY]),
    leading: leading.size,
    cornersOf: (dot) => cornersOf(kindOf(nodes[dot])),
    labelOf: (dot) => [labelOf(nodes[dot])],
    describe(dot) {
      const own = levelAt(level)
        .of(nodes[dot])
        .map((community) => numberOf(community.id));
      if (!isMember(nodes[dot])) return `${nameOf(nodes[dot])}: evidence`;
      if (added.has(nodes[dot])) return `${nameOf(nodes[dot])}: added since the last run`;
      return `${nameOf(nodes[dot])}: ${own.length > 0 ? `in ${own.join(", ")}` : "an outlier"}`;
    },
    linkOf: (dot) => nodeAddress(nodes[dot]),
  });
  drawing.ring(chosen === undefined ? [] : [0]);
}
