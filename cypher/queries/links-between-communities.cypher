// How are the communities linked? Each node counts for its primary community.
WITH 'default' AS job
MATCH (a:UeocCommunity {job: job})<-[:MEMBER_OF {job: job, primary: true}]-()-[r:MEETS]-()-[:MEMBER_OF {job: job, primary: true}]->(b:UeocCommunity {job: job})
WHERE a.id < b.id AND coalesce(a.level, 0) = coalesce(b.level, 0)
RETURN a.id AS community, b.id AS other, count(r) AS edges, sum(coalesce(r.weight, 1)) AS weight
ORDER BY weight DESC, community, other LIMIT 25
