// Cypher for what is on screen. Names go in as escaped strings, never as identifiers.
import { data } from "#cover";
import { byId } from "#dom";

/** @param {string | number} value */
function literal(value) {
  if (typeof value === "number") return String(value);
  const escaped = value.replace(/[\\']/g, "\\$&").replace(/\n/g, "\\n").replace(/\r/g, "\\r");
  // Neo4j decodes \u before it reads the string, so the two are kept apart.
  return `'${escaped.replace(/\\\\(?=u)/gi, "\\\\' + '")}'`;
}

const job = literal(data.job ?? "default");
const properties = data.captions.map((property) => `n[${literal(property)}]`);
const caption = properties.length > 1 ? `coalesce(${properties.join(", ")})` : properties[0];

/** @param {string[]} lines */
function show(...lines) {
  byId("cypher").textContent = lines.join("\n");
  byId("copy").textContent = "Copy";
}

/** @param {Community} community */
export function showMembersQuery(community) {
  show(
    `MATCH (n)-[m:MEMBER_OF]->(c:UeocCommunity {job: ${job}, id: ${community.id}})`,
    `RETURN ${caption} AS member, m.strength AS strength ORDER BY strength DESC`,
  );
}

/** @param {number} node */
export function showNodeQuery(node) {
  const name = data.names[node];
  const condition = Array.isArray(name)
    ? `id(n) = ${BigInt(name[0])}`
    : properties.map((property) => `${property} = ${literal(name)}`).join(" OR ");
  show(
    `MATCH (n)-[m:MEMBER_OF]->(c:UeocCommunity {job: ${job}}) WHERE ${condition}`,
    "RETURN c.id AS community, c.size AS size, m.strength AS strength ORDER BY strength DESC",
  );
}

export async function copyQuery() {
  getSelection()?.selectAllChildren(byId("cypher"));
  try {
    await navigator.clipboard.writeText(byId("cypher").textContent ?? "");
    byId("copy").textContent = "Copied";
  } catch {
    byId("copy").textContent = "Press Ctrl+C";
  }
}
