// Setting a relationship's properties locks it before its nodes, which deadlocks with writers of those nodes. Replacing it does not.
UNWIND $groups AS g
UNWIND range(0, size(g.relationships) - 1) AS i
WITH g, i, g.relationships[i] AS relationship
MATCH (n)-[m]->(c) WHERE id(m) = relationship
WITH g, i, n, m, c WHERE type(m) = 'MEMBER_OF' AND 'UeocCommunity' IN labels(c) AND c.uid = g.uid
CREATE (n)-[k:MEMBER_OF]->(c)
SET k = properties(m), k += g.common, k.strength = g.strengths[i], k.primary = g.primaries[i]
DELETE m
RETURN collect(g.first + i) AS written
