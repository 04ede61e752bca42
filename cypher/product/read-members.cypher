UNWIND $nodes AS node MATCH (c) WHERE id(c) = node
MATCH (c)<-[:MEMBER_OF]-(n) RETURN DISTINCT id(n) AS id
