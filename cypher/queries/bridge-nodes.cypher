// Who is in two or more communities?
WITH 'default' AS job
MATCH (n)-[:MEMBER_OF {job: job}]->(c:UeocCommunity {job: job})
WITH n, c ORDER BY c.id
WITH n, collect(c.id) AS communities WHERE size(communities) > 1
RETURN n.name AS name, communities
ORDER BY size(communities) DESC, name LIMIT 25
