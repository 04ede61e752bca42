// Setting the job locks the membership, so a note or a pin that is committed meanwhile is seen.
// A pinned one stays, and only loses what the job wrote. A user's own leftAt stays too, and is marked as theirs.
UNWIND $groups AS g
UNWIND range(0, size(g.relationships) - 1) AS i
WITH g, i, g.relationships[i] AS relationship
MATCH (n)-[m]->(c) WHERE id(m) = relationship
WITH g, i, n, m, c WHERE type(m) = 'MEMBER_OF' AND m.job = $job AND 'UeocCommunity' IN labels(c) AND c.uid = g.uid
SET m.job = m.job
WITH g, i, n, m, c, coalesce(m.pinned = true, false) AS isPinned
WITH g, i, n, m, c, isPinned,
  NOT isPinned AND any(key IN keys(m) WHERE NOT key IN g.own AND NOT (key = 'pinned' AND m.pinned = false)) AS hasNotes
FOREACH (retired IN CASE WHEN hasNotes THEN [1] ELSE [] END |
  CREATE (n)-[former:WAS_MEMBER_OF]->(c)
  SET former = properties(m)
  SET former += g.cleared, former.leftAt = coalesce(m.leftAt, timestamp())
  SET former.ueocKeepsLeftAt = CASE WHEN m.leftAt IS NOT NULL THEN true END)
FOREACH (released IN CASE WHEN isPinned THEN [1] ELSE [] END | SET m += g.cleared REMOVE m.job)
FOREACH (removed IN CASE WHEN isPinned THEN [] ELSE [1] END | DELETE m)
RETURN collect(g.first + i) AS written, collect(CASE WHEN hasNotes THEN g.first + i END) AS retired
