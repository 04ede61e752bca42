// The new membership has been added earlier in this transaction, unless its node was skipped.
UNWIND $groups AS g
UNWIND range(0, size(g.relationships) - 1) AS i
WITH g, i, g.relationships[i] AS relationship
MATCH (n)-[former]->(c) WHERE id(former) = relationship
WITH g, i, n, former, c WHERE type(former) = 'WAS_MEMBER_OF' AND former.job = $job AND c.uid = g.uid
MATCH (n)-[m:MEMBER_OF {job: $job}]->(c)
SET former.job = former.job
WITH g, i, m, former, properties(former) AS notes
SET m += notes
SET m.leftAt = CASE WHEN notes.ueocKeepsLeftAt THEN notes.leftAt END
REMOVE m.ueocKeepsLeftAt
DELETE former
RETURN collect(g.first + i) AS written
