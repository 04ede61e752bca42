UNWIND $groups AS g
UNWIND range(0, size(g.relationships) - 1) AS i
WITH g, i, g.relationships[i] AS relationship
MATCH ()-[m]->(c) WHERE id(m) = relationship
WITH g, i, m, c WHERE type(m) = 'MEMBER_OF' AND m.job = $job AND 'UeocCommunity' IN labels(c) AND c.uid = g.uid
SET m += g.common, m.strength = g.strengths[i], m.primary = g.primaries[i]
RETURN collect(g.first + i) AS written
