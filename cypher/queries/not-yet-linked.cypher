// Who shares a community with a node and is not yet linked to it? Those with most neighbours in common come first.
WITH 'default' AS job, 'Cosette' AS name
MATCH (n:Character {name: name})-[:MEMBER_OF {job: job}]->(:UeocCommunity {job: job})<-[:MEMBER_OF {job: job}]-(other)
WHERE NOT (n)-[:MEETS]-(other)
WITH DISTINCT n, other
OPTIONAL MATCH (n)-[:MEETS]-(common)-[:MEETS]-(other)
WITH other, count(DISTINCT common) AS commonNeighbours
RETURN other.name AS name, commonNeighbours
ORDER BY commonNeighbours DESC, name LIMIT 5
