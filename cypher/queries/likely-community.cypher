// Which community is a new node likely to get? The one that most of its edges lead to.
WITH 'default' AS job, 'Marius' AS name
MATCH (n:Character {name: name})-[r:MEETS]-()-[:MEMBER_OF {job: job, primary: true}]->(c:UeocCommunity {job: job})
RETURN c.id AS community, count(r) AS edges, sum(coalesce(r.weight, 1)) AS weight
ORDER BY weight DESC, community LIMIT 3
