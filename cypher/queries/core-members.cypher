// Who is at the core of a community? Those with most neighbours inside it.
WITH 'default' AS job, 1 AS community
MATCH (c:UeocCommunity {job: job, id: community})<-[m:MEMBER_OF {job: job}]-(n)
MATCH (n)-[:MEETS]-(fellow)-[:MEMBER_OF {job: job}]->(c)
WITH n, m, count(DISTINCT fellow) AS neighboursInside
RETURN n.name AS member, neighboursInside, round(m.strength * 100) / 100 AS strength
ORDER BY neighboursInside DESC, strength DESC, member LIMIT 5
