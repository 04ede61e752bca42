// Our own relationships are gone by now, so any relationship that is left is a user's.
// A role's rights over a node come with its labels, so the old labels go last.
UNWIND $uids AS uid MATCH (c:UeocCommunity {uid: uid})
SET c.lock = true REMOVE c.lock
WITH c WHERE size([(c)--() | 1]) > 0 OR ($keepProperties AND any(key IN keys(c) WHERE NOT key IN $ownProperties))
REMOVE c.uid, c.size, c.conductance, c.volume, c.boundary
SET c += $cleared, c.retiredAt = timestamp(), c:UeocRetired
/*removeFormer*/ REMOVE c:UeocCommunity
