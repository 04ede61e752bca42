UNWIND $nodes AS node MATCH (n) WHERE id(n) = node
MATCH (n)-[:MEMBER_OF {job: $job}]->(c:UeocCommunity)
RETURN c.id AS id, c.size AS size, c.level AS level, collect(DISTINCT id(n)) AS shared
