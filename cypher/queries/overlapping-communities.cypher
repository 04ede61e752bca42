// Which communities share members, and whom?
WITH 'default' AS job
MATCH (a:UeocCommunity {job: job})<-[:MEMBER_OF {job: job}]-(n)-[:MEMBER_OF {job: job}]->(b:UeocCommunity {job: job})
WHERE a.id < b.id
WITH a, b, n ORDER BY n.name
RETURN a.id AS community, b.id AS other, count(n) AS shared, collect(n.name)[..5] AS someMembers
ORDER BY shared DESC, community, other LIMIT 25
