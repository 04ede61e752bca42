// Cypher for what is chosen. Names go in as escaped strings, never as identifiers.
import { data } from "#data";
import { byId } from "#dom";
import { bareKeyOf, captionOf, isMember, kindOf, labelOf, partOf } from "#graph";

const [DATE, TIME, OFFSET] = [/\d{4}-(0[1-9]|1[0-2])-[0-3]\d/, /[0-2]\d(:[0-5]\d){2}(\.\d{1,9})?/, /(Z|[+-]\d\d(:\d\d)+)/].map(
  ({ source }) => source,
);

/**
 * The spellings of dates and times, and the Cypher that makes each.
 * @type {[RegExp, (text: string) => string][]}
 */
const TEMPORALS = [
  [RegExp(`^${DATE}$`), (text) => `date('${text}')`],
  [RegExp(`^${TIME}$`), (text) => `localtime('${text}')`],
  [RegExp(`^${TIME}${OFFSET}$`), (text) => `time('${text}')`],
  [RegExp(`^${DATE}T${TIME}$`), (text) => `localdatetime('${text}')`],
  [RegExp(`^${DATE}T${TIME}${OFFSET}$`), (text) => `datetime('${text}')`],
  [
    RegExp(`^${DATE}T${TIME}Z\\[[\\w/+-]+\\]$`),
    (text) => text.replace(/(.*)\[(.*)\]/, "datetime({datetime: datetime('$1'), timezone: '$2'})"),
  ],
];

/** @param {string} value */
function literal(value) {
  const escaped = value.replace(/[\\']/g, "\\$&").replace(/\n/g, "\\n").replace(/\r/g, "\\r");
  // Neo4j decodes \u before it reads the string, so the two are kept apart.
  return `'${escaped.replace(/\\\\(?=u)/gi, "\\\\' + '")}'`;
}

/**
 * A key or a partition is known here as text, and may be a number, a boolean, a date or a time there.
 * @param {string} text
 */
function spellingsOf(text) {
  const temporal = TEMPORALS.find(([pattern]) => pattern.test(text));
  if (temporal) return [temporal[1](text), literal(text)];
  const isInteger = /^(0|-?[1-9]\d*)$/.test(text) && BigInt.asIntN(64, BigInt(text)) === BigInt(text);
  return isInteger || /^(true|false)$/.test(text) ? [text, literal(text)] : [literal(text)];
}

/**
 * @param {string} expression
 * @param {string} text
 */
function equals(expression, text) {
  const spellings = spellingsOf(text);
  return spellings.length > 1 ? `${expression} IN [${spellings.join(", ")}]` : `${expression} = ${spellings[0]}`;
}

const job = literal(data.job ?? "");

/** @param {string} property */
const read = (property) => `n[${literal(property)}]`;

/**
 * What `n` is called, if it is one of some nodes. With several labels, a caption may be for only one of them.
 * @param {number[]} nodes
 */
function nameOfNode(nodes) {
  const captions = data.kinds.length === 1 || nodes.some(captionOf) ? data.captionProperties : [];
  const fallbacks = data.kinds.length > 1 ? [...data.keyProperties.map(read), "id(n)"] : [];
  const names = [...new Set([...captions.map(read), ...fallbacks])];
  return names.length > 1 ? `coalesce(${names.join(", ")})` : names[0];
}

/**
 * @param {Community} community
 * @param {number[]} nodes Those that are listed.
 * @param {string} [label] Without it, all members.
 */
export function membersQuery(community, nodes, label) {
  const filter = label === undefined ? "" : label === "" ? " WHERE size(labels(n)) = 0" : ` WHERE ${literal(label)} IN labels(n)`;
  const labels = data.kinds.length > 1 ? ", labels(n) AS labels" : "";
  return [
    `MATCH (n)-[m:MEMBER_OF {job: ${job}}]->${communityPattern("c", community.id)}${filter}`,
    `RETURN ${nameOfNode(nodes)} AS member${labels}, m.strength AS strength ORDER BY strength DESC`,
  ].join("\n");
}

/**
 * Evidence is not stored, so the query names it.
 * @param {Community} community
 * @param {number[]} nodes All of one label.
 */
export function evidenceQuery(community, nodes) {
  const ids = nodes.flatMap((node) => idOf(node) ?? []);
  const keys = nodes.filter((node) => idOf(node) === undefined).flatMap((node) => spellingsOf(bareKeyOf(node)));
  const named = [
    ...(ids.length > 0 ? [`id(n) IN [${ids.join(", ")}]`] : []),
    ...(keys.length > 0 ? data.keyProperties.map((property) => `${read(property)} IN [${keys.join(", ")}]`) : []),
  ];
  return [
    `MATCH (n) WHERE ${[`(${named.join(" OR ")})`, ...evidenceConditions(nodes[0])].join(" AND ")}`,
    `OPTIONAL MATCH (n)--(member)-[:MEMBER_OF {job: ${job}}]->${communityPattern("", community.id)}`,
    "WITH n, count(DISTINCT member) AS members",
    `RETURN ${nameOfNode(nodes)} AS evidence, members ORDER BY members DESC`,
  ].join("\n");
}

/**
 * A node's internal id, if that stands in for its key.
 * @param {number} node
 */
function idOf(node) {
  if (data.keyProperties.length === 0) return String(BigInt(bareKeyOf(node)));
  return isMember(node) ? undefined : /^id (\d+)$/.exec(bareKeyOf(node))?.[1];
}

/** @param {number} node */
function partitionConditions(node) {
  const { partition } = partOf(node);
  return partition === null || data.partitionProperty === null ? [] : [equals(read(data.partitionProperty), partition)];
}

/** @param {number} node */
const evidenceConditions = (node) => [
  ...(kindOf(node) ? [`${literal(kindOf(node))} IN labels(n)`] : []),
  ...partitionConditions(node),
];

/**
 * The conditions under which `n` has a node's key.
 * @param {number} node
 */
function keyConditions(node) {
  if (idOf(node) !== undefined) return [`id(n) = ${idOf(node)}`];
  const byKey = data.keyProperties.map((property) => equals(read(property), bareKeyOf(node)));
  return [
    byKey.length > 1 ? `(${byKey.join(" OR ")})` : byKey[0],
    ...(labelOf(node) ? [`${literal(labelOf(node))} IN labels(n)`] : []),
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

  const labels = data.selectedLabels.map((label) => `${literal(label)} IN labels(n)`);
  if (labels.length > 0) conditions.push(`(${labels.join(" OR ")})`);
  return `MATCH (n) WHERE ${[...conditions, ...partitionConditions(node)].join(" AND ")}`;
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

/**
 * @param {number} node
 * @param {Community[]} own The communities that it is evidence for.
 */
const evidenceNodeQuery = (node, own) =>
  [
    `MATCH (n) WHERE ${[...new Set([...keyConditions(node), ...evidenceConditions(node)])].join(" AND ")}`,
    `MATCH (c:UeocCommunity {job: ${job}}) WHERE c.id IN [${own.map(({ id }) => id).join(", ")}]`,
    `OPTIONAL MATCH (n)--(member)-[:MEMBER_OF {job: ${job}}]->(c)`,
    "RETURN c.id AS community, c.size AS size, count(DISTINCT member) AS members ORDER BY members DESC",
  ].join("\n");

/**
 * @param {number} node
 * @param {Community[]} own
 */
export function nodeQuery(node, own) {
  if (!isMember(node)) return evidenceNodeQuery(node, own);
  const { partition } = partOf(node);
  const conditions = [...keyConditions(node), ...(partition === null ? [] : [equals("c.partition", partition)])];
  const [level, order] = data.isTree ? ["c.level AS level, ", "level, "] : ["", ""];
  return [
    `MATCH (n)-[m:MEMBER_OF {job: ${job}}]->(c:UeocCommunity {job: ${job}}) WHERE ${conditions.join(" AND ")}`,
    `RETURN ${level}c.id AS community, c.size AS size, m.strength AS strength ORDER BY ${order}strength DESC`,
  ].join("\n");
}

/**
 * Shows a query. A file has no database to ask.
 * @param {() => string} [queryOf]
 */
export function showQuery(queryOf) {
  byId("cypher").textContent = data.job === null ? "" : (queryOf?.() ?? "");
  byId("query").hidden = byId("cypher").textContent === "";
}
