// The membership has been added earlier in this transaction, unless its node was skipped.
// One that was made by hand may have a note of the same name. The old notes then stay where they are.
UNWIND $groups AS g MATCH (c:UeocCommunity {uid: g.uid})
UNWIND g.nodes AS node MATCH (n) WHERE id(n) = node
WITH c, n
MATCH (n)-[former:WAS_MEMBER_OF {job: $job}]->(c)
MATCH (n)-[m:MEMBER_OF {job: $job}]->(c)
SET former.job = former.job
WITH m, former, properties(former) AS notes, m.pinned AS pinned
WHERE none(key IN keys(former) WHERE key IN keys(m) AND NOT key IN ['job', 'pinned'])
SET m += notes
SET m.leftAt = CASE WHEN notes.ueocKeepsLeftAt THEN notes.leftAt END, m.pinned = coalesce(pinned, notes.pinned)
REMOVE m.ueocKeepsLeftAt
DELETE former
