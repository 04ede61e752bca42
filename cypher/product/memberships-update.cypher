// One without a job was made by hand, and becomes the job's. The first SET locks it, so a pin that is taken back meanwhile is seen.
UNWIND $groups AS g
UNWIND range(0, size(g.relationships) - 1) AS i
WITH g, i, g.relationships[i] AS relationship
MATCH ()-[m]->(c) WHERE id(m) = relationship
WITH g, i, m, c WHERE type(m) = 'MEMBER_OF' AND coalesce(m.job, $job) = $job AND 'UeocCommunity' IN labels(c) AND c.uid = g.uid
SET m += g.common, m.strength = g.strengths[i], m.primary = g.primaries[i]
FOREACH (pin IN CASE WHEN i IN g.pins THEN [1] ELSE [] END | SET m.pinned = coalesce(m.pinned, true))
RETURN collect(g.first + i) AS written
