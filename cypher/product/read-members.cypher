UNWIND $nodes AS node MATCH (c) WHERE id(c) = node
MATCH (c)<-[:MEMBER_OF {job: $job}]-(n) RETURN DISTINCT id(n) AS id
