UNWIND $edges AS e
MATCH (a) WHERE id(a) = e[0]
WITH e, a MATCH (b) WHERE id(b) = e[1]
CREATE (a)-[r/*types*/]->(b) SET r.weight = e[2]
RETURN count(r) AS count
