UNWIND $groups AS g
UNWIND g.relationships AS relationship
MATCH ()-[m]->(c) WHERE id(m) = relationship
WITH g, m, c WHERE type(m) = 'MEMBER_OF' AND 'UeocCommunity' IN labels(c) AND c.uid = g.uid
DELETE m
RETURN count(*) AS count
