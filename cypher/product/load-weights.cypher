UNWIND $edges AS e
MATCH (a) WHERE id(a) = e[0]
WITH e, a MATCH (a)-[r/*types*/]->(b) WHERE id(b) = e[1]
SET r.weight = CASE WHEN $overwrites THEN e[2] ELSE coalesce(r.weight, e[2]) END
RETURN count(DISTINCT e) AS count, sum(CASE WHEN r.weight = e[2] THEN 0 ELSE 1 END) AS others
