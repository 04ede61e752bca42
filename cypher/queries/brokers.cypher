// Who are the brokers? Their edges are spread over several communities, though they are in one at most.
// Spread is the chance that two of a node's edges lead to different communities.
WITH 'default' AS job
MATCH (n:Character)-[:MEETS]-()-[:MEMBER_OF {job: job, primary: true}]->(c:UeocCommunity {job: job})
WHERE coalesce(c.level, 0) = 0
WITH job, n, c, count(*) AS edges ORDER BY edges DESC, c.id
WITH job, n, collect(c.id) AS reaches, sum(edges) AS edges, sum(edges * edges) AS squares
WHERE size(reaches) > 1 AND size([(n)-[m:MEMBER_OF]->() WHERE m.job = job AND coalesce(m.level, 0) = 0 | 1]) < 2
RETURN n.name AS name, reaches, edges, round(100 - 100.0 * squares / (edges * edges)) / 100 AS spread
ORDER BY spread DESC, edges DESC, name LIMIT 25
