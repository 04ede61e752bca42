UNWIND $nodes AS node MATCH (n) WHERE id(n) = node
RETURN id(n) AS id, size([(n)--() | 1]) - size([(n)-[:MEMBER_OF]->(c) WHERE 'UeocCommunity' IN labels(c) | 1]) AS degree,
  [name IN $properties | [name] + [value IN [n[name]] | /*small*/]] AS properties
