// Our memberships and links are gone by now, so any relationship that is left is a user's or holds their notes.
// A role's rights over a node come with its labels, so the old labels go last.
UNWIND $dissolving AS community MATCH (c:UeocCommunity {uid: community.uid})
SET c.ueocLock = true REMOVE c.ueocLock
WITH community, c
WHERE community.isUndeletable OR size([(c)--() | 1]) > 0
  OR any(key IN keys(c) WHERE NOT key IN community.own)
  OR any(label IN labels(c) WHERE NOT label IN community.labels)
SET c += community.cleared, c.retiredAt = coalesce(c.retiredAt, timestamp()), c.successor = coalesce(c.successor, community.successor)
SET c:UeocRetired /*removeFormer*/ REMOVE c:UeocCommunity
RETURN collect(community.uid) AS retired
