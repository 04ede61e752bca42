// The nodes and edges, in compressed sparse rows.
import { data, Packed, unpackTexts } from "#data";

export const nodeCount = data.parts.reduce((sum, part) => sum + part.nodes, 0);

/** A graph too large for a page has only some of its nodes here. */
export const isWhole = nodeCount === data.nodesToday;

/** @typedef {ReportData["parts"][number] & {first: number, end: number}} Part */

/** @type {Part[]} */
export const parts = [];
for (const part of data.parts) {
  const first = parts.at(-1)?.end ?? 0;
  parts.push({ ...part, first, end: first + part.nodes });
}

/** @param {number} node */
export const partOf = (node) => /** @type {Part} */ (parts.find((part) => node < part.end));

/** A node's name in its file, or in a database its key or else its internal id. */
export const bareKeyOf = unpackTexts(data.names, nodeCount);

/** It is empty unless keys go by label. */
export const labelOf = unpackTexts(data.labels, nodeCount);

/** It is empty where a node has none, or that is its key. */
export const captionOf = unpackTexts(data.captions, nodeCount);

const packedKinds = new Packed(data.kindOfNodes);
const kinds = Int32Array.from({ length: data.kindOfNodes === "" ? 0 : nodeCount }, () => packedKinds.integer());

/**
 * The label to show with a node. It is empty unless the nodes have several, or keys go by label.
 * @param {number} node
 */
export const kindOf = (node) => data.kinds[kinds[node] ?? 0][0];

/**
 * False for a node that is only evidence.
 * @param {number} node
 */
export const isMember = (node) => data.kinds[kinds[node] ?? 0][1];

/**
 * What `ueoc explain` knows a node by.
 * @param {number} node
 */
export const keyOf = (node) => (labelOf(node) ? `${labelOf(node)}:${bareKeyOf(node)}` : bareKeyOf(node));

/**
 * Its caption or else its key. A bare number gets its label.
 * @param {number} node
 */
export function nameOf(node) {
  if (captionOf(node)) return captionOf(node);
  const key = data.keyProperties.length > 0 ? bareKeyOf(node) : `id ${bareKeyOf(node)}`;
  return kindOf(node) && /^(id )?\d+$/.test(key) ? `${kindOf(node)} ${key}` : key;
}

/**
 * Its label, unless its name says that already.
 * @param {number} node
 */
export const unsaidKindOf = (node) =>
  [":", " "].some((mark) => nameOf(node).startsWith(kindOf(node) + mark)) ? "" : kindOf(node);

/**
 * The order of the nodes in the command's own graph, which settles ties.
 * @param {number} a
 * @param {number} b
 */
export function byKey(a, b) {
  const [one, other] = [a, b].map((node) => new TextEncoder().encode(`${labelOf(node)}\0${bareKeyOf(node)}`));
  const at = one.findIndex((byte, index) => byte !== other[index]);
  return one.length - other.length || one[at] - other[at];
}

/** Each node's later neighbours, one node after another, and where each node's row of all its neighbours begins. */
function unpackLater() {
  const edges = new Packed(data.edges);
  const [later, laterCounts, offsets] = [
    new Int32Array(data.edgeCount),
    new Int32Array(nodeCount),
    new Int32Array(nodeCount + 1),
  ];
  for (let node = 0, edge = 0; node < nodeCount; node++) {
    laterCounts[node] = edges.integer();
    for (let left = laterCounts[node], other = node; left > 0; left--) {
      other += edges.integer();
      later[edge++] = other;
      offsets[other + 1]++;
    }
    offsets[node + 1] += offsets[node] + laterCounts[node];
  }
  return { later, laterCounts, offsets };
}

function unpack() {
  const { later, laterCounts, offsets } = unpackLater();
  const [packedWeights, packedCounts] = [new Packed(data.weights), new Packed(data.counts)];
  const targets = new Int32Array(2 * data.edgeCount);
  const weights = new Float32Array(data.weights === "" ? 0 : targets.length);
  const counts = new Float32Array(weights.length);
  const next = offsets.slice();
  for (let node = 0, edge = 0; node < nodeCount; node++) {
    for (let left = laterCounts[node]; left > 0; left--, edge++) {
      const there = next[node]++;
      const back = next[later[edge]]++;
      targets[there] = later[edge];
      targets[back] = node;
      if (weights.length === 0) continue;
      weights[there] = weights[back] = packedWeights.float();
      counts[there] = counts[back] = packedCounts.integer() / 256;
    }
  }
  return { offsets, targets, weights, counts };
}

const { offsets, targets, weights, counts } = unpack();

/** @param {number} node */
export const edgesAt = (node) => offsets[node + 1] - offsets[node];

/**
 * Visits a node's edges. An edge's count is its weight as the search saw it.
 * @param {number} node
 * @param {(neighbour: number, weight: number, count: number) => void} visit
 */
export function forEachEdge(node, visit) {
  for (let edge = offsets[node]; edge < offsets[node + 1]; edge++) {
    if (weights.length === 0) visit(targets[edge], 1, 1);
    else visit(targets[edge], weights[edge], counts[edge]);
  }
}

/**
 * The weight of a node's edges, or of those to some nodes.
 * @param {number} node
 * @param {(neighbour: number) => boolean} [isWanted]
 */
export function weightAt(node, isWanted = () => true) {
  let sum = 0;
  forEachEdge(node, (neighbour, weight) => {
    if (isWanted(neighbour)) sum += weight;
  });
  return sum;
}
