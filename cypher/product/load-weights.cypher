UNWIND $edges AS e
MATCH (a) WHERE id(a) = e[0]
WITH e, a MATCH (a)-[r/*types*/]->(b) WHERE id(b) = e[1]
SET r.weight = e[2]
RETURN count(DISTINCT e) AS count
