UNWIND $nodes AS node MATCH (n) WHERE id(n) = node
RETURN id(n) AS id, labels(n) AS labels, /*keyAndPartition*/
