// What is chosen is in the address, by a community's id or a node's key. So a link can be sent, and holds in the next report.
import { colourOf, GREY } from "#colours";
import { data } from "#data";
import { link } from "#dom";
import { keyOf, nameOf, partOf, parts } from "#graph";
import { communityById } from "#tree";

const goneCaptions = new Map(data.gone);

/** @param {Record<string, string>} choice */
const address = (choice) => `#${new URLSearchParams(choice)}`;

/** @param {number} id */
export const communityAddress = (id) => address({ community: String(id) });

/** @param {number} level */
export const levelAddress = (level) => address({ level: String(level) });

/** @param {number} node */
export function nodeAddress(node) {
  const { partition } = partOf(node);
  return address({ node: keyOf(node), ...(partition === null ? {} : { partition }) });
}

/**
 * The node that an address means, by its key or else its caption, or -1.
 * @param {string} name
 * @param {string | null} partition
 */
export function findNode(name, partition) {
  const searched = parts.filter((part) => partition === null || part.partition === partition);
  for (const textOf of [keyOf, nameOf]) {
    for (const { first, end } of searched) {
      for (let node = first; node < end; node++) if (textOf(node) === name) return node;
    }
  }
  return -1;
}

/** @param {number} id */
export const numberOf = (id) => (id < 0 ? `former #${-id}` : `#${id}`);

/**
 * A community's id and what it is called, or was.
 * @param {number} id
 */
export function titleOf(id) {
  const title = communityById.get(id)?.title ?? goneCaptions.get(id);
  return title === undefined ? numberOf(id) : `${numberOf(id)} · ${title}`;
}

/**
 * @param {number} id
 * @param {{isShort?: boolean}} [looks]
 */
export function communityLink(id, { isShort = false } = {}) {
  const community = communityById.get(id);
  const className = `chip ${community ? colourOf(community) : GREY}`;
  return Object.assign(link(communityAddress(id), className, isShort ? numberOf(id) : titleOf(id)), { title: titleOf(id) });
}

/** @param {number} node */
export const nodeLink = (node) => link(nodeAddress(node), "", nameOf(node));
