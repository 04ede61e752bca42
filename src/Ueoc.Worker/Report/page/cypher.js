// Cypher for what is chosen. Names go in as escaped strings, never as identifiers.
import { data } from "#data";
import { bareKeyOf, labelOf, partOf } from "#graph";

/** @param {string} value */
function literal(value) {
  const escaped = value.replace(/[\\']/g, "\\$&").replace(/\n/g, "\\n").replace(/\r/g, "\\r");
  // Neo4j decodes \u before it reads the string, so the two are kept apart.
  return `'${escaped.replace(/\\\\(?=u)/gi, "\\\\' + '")}'`;
}

/**
 * A key or a partition is known here as text, and may be a number or a boolean there.
 * @param {string} expression
 * @param {string} text
 */
function equals(expression, text) {
  const isInteger = /^(0|-?[1-9]\d*)$/.test(text) && BigInt.asIntN(64, BigInt(text)) === BigInt(text);
  return isInteger || /^(true|false)$/.test(text)
    ? `${expression} IN [${text}, ${literal(text)}]`
    : `${expression} = ${literal(text)}`;
}

const job = literal(data.job ?? "default");

/** @param {string} property */
const read = (property) => `n[${literal(property)}]`;

/** @param {Community} community */
export function membersQuery(community) {
  // With several labels, a caption may be for only one of them.
  const hasLabels = data.kinds.length > 1;
  const fallbacks = hasLabels ? [...data.keyProperties.map(read), "id(n)"] : [];
  const names = [...new Set([...data.captionProperties.map(read), ...fallbacks])];
  const columns = `${names.length > 1 ? `coalesce(${names.join(", ")})` : names[0]} AS member${hasLabels ? ", labels(n) AS labels" : ""}`;
  return [
    `MATCH (n)-[m:MEMBER_OF {job: ${job}}]->${communityPattern("c", community.id)}`,
    `RETURN ${columns}, m.strength AS strength ORDER BY strength DESC`,
  ].join("\n");
}

/**
 * The conditions under which `n` has a node's key.
 * @param {number} node
 */
function keyConditions(node) {
  const [name, label] = [bareKeyOf(node), labelOf(node)];
  const byKey = data.keyProperties.map((property) => equals(read(property), name));
  return [
    byKey.length > 1 ? `(${byKey.join(" OR ")})` : (byKey[0] ?? `id(n) = ${BigInt(name)}`),
    ...(label && data.job !== null ? [`${literal(label)} IN labels(n)`] : []),
  ];
}

/**
 * @param {string} variable
 * @param {number} id
 */
const communityPattern = (variable, id) => `(${variable}:UeocCommunity {job: ${job}, id: ${id}})`;

/**
 * Finds a node through one of its communities. An outlier has to be told from its namesakes by the job's selection.
 * @param {number} node
 * @param {Community | undefined} home
 */
function matchOf(node, home) {
  const conditions = keyConditions(node);
  if (home) return `MATCH (n)-[:MEMBER_OF {job: ${job}}]->${communityPattern("", home.id)} WHERE ${conditions.join(" AND ")}`;

  const { partition } = partOf(node);
  const labels = data.selectedLabels.map((label) => `${literal(label)} IN labels(n)`);
  if (labels.length > 0) conditions.push(`(${labels.join(" OR ")})`);
  if (partition !== null && data.partitionProperty !== null) conditions.push(equals(read(data.partitionProperty), partition));
  return `MATCH (n) WHERE ${conditions.join(" AND ")}`;
}

/**
 * Each step also takes back what would contradict it.
 * @param {number} node
 * @param {Community | undefined} home
 * @param {Edit} edit
 */
export function correctionQuery(node, home, { pin, free, exclude, allow }) {
  const [left, joined] = [free ?? exclude, pin ?? allow];
  return [
    matchOf(node, home),
    left && `MATCH (n)-[m:MEMBER_OF]->${communityPattern("old", left)} SET m.pinned = false`,
    exclude && "MERGE (n)-[:NOT_MEMBER_OF]->(old)",
    joined && `WITH DISTINCT n MATCH ${communityPattern("c", joined)}`,
    joined && "OPTIONAL MATCH (n)-[exclusion:NOT_MEMBER_OF]->(c) DELETE exclusion",
    pin && "MERGE (n)-[pin:MEMBER_OF]->(c) SET pin.pinned = true",
  ]
    .filter(Boolean)
    .join("\n");
}

/** @param {number} node */
export function nodeQuery(node) {
  const { partition } = partOf(node);
  const conditions = [...keyConditions(node), ...(partition === null ? [] : [equals("c.partition", partition)])];
  const [level, order] = data.isTree ? ["c.level AS level, ", "level, "] : ["", ""];
  return [
    `MATCH (n)-[m:MEMBER_OF {job: ${job}}]->(c:UeocCommunity {job: ${job}}) WHERE ${conditions.join(" AND ")}`,
    `RETURN ${level}c.id AS community, c.size AS size, m.strength AS strength ORDER BY ${order}strength DESC`,
  ].join("\n");
}
