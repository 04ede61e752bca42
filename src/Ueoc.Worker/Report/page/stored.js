// What a job has stored, where today's edges would give something else.
import { data, Packed } from "#data";

const STEPS = 100_000;

/** @type {Map<number, Map<number, {strength: number, isPrimary: boolean}>> | undefined} */
let memberships;

function unpackMemberships() {
  const byNode = new Map();
  for (const packed = new Packed(data.stored); packed.at < packed.bytes.length; ) {
    const byCommunity = new Map();
    byNode.set(packed.integer(), byCommunity);
    for (let left = packed.integer(); left > 0; left--) {
      const id = packed.integer();
      const value = packed.integer();
      byCommunity.set(id, { strength: (value >> 1) / STEPS, isPrimary: (value & 1) === 1 });
    }
  }
  return byNode;
}

/**
 * A membership as stored, or nothing if today's edges give the same.
 * @param {number} node
 * @param {Community} community
 */
export function storedOf(node, community) {
  memberships ??= unpackMemberships();
  return memberships.get(node)?.get(community.id);
}

/**
 * The nodes that were added since the last run.
 * @type {Set<number>}
 */
export const added = new Set();
for (const packed = new Packed(data.added); packed.at < packed.bytes.length; ) added.add(packed.integer());
