// Who is in no community?
WITH 'default' AS job
MATCH (n:Character)
WHERE size([(n)-[m:MEMBER_OF]->(c) WHERE c:UeocCommunity AND m.job = job | 1]) = 0
RETURN n.name AS name, size([(n)-[:MEETS]-(other) WHERE other <> n | 1]) AS edges
ORDER BY edges DESC, name LIMIT 25
