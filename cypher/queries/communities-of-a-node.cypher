// Which communities is a node in, and how firmly?
WITH 'default' AS job, 'Valjean' AS name
MATCH (n:Character {name: name})-[m:MEMBER_OF {job: job}]->(c:UeocCommunity {job: job})
RETURN c.id AS community, c.size AS size, round(m.strength * 100) / 100 AS strength, m.primary AS primary
ORDER BY strength DESC, community
