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
    `MATCH (n)-[m:MEMBER_OF {job: ${job}}]->(c:UeocCommunity {job: ${job}, id: ${community.id}})`,
    `RETURN ${columns}, m.strength AS strength ORDER BY strength DESC`,
  ].join("\n");
}

/** @param {number} node */
export function nodeQuery(node) {
  const [name, label, { partition }] = [bareKeyOf(node), labelOf(node), partOf(node)];
  const byKey = data.keyProperties.map((property) => equals(read(property), name));
  const conditions = [
    byKey.length > 1 ? `(${byKey.join(" OR ")})` : (byKey[0] ?? `id(n) = ${BigInt(name)}`),
    ...(label && data.job !== null ? [`${literal(label)} IN labels(n)`] : []),
    ...(partition === null ? [] : [equals("c.partition", partition)]),
  ];
  const [level, order] = data.isTree ? ["c.level AS level, ", "level, "] : ["", ""];
  return [
    `MATCH (n)-[m:MEMBER_OF {job: ${job}}]->(c:UeocCommunity {job: ${job}}) WHERE ${conditions.join(" AND ")}`,
    `RETURN ${level}c.id AS community, c.size AS size, m.strength AS strength ORDER BY ${order}strength DESC`,
  ].join("\n");
}
