UNWIND $nodes AS node MATCH (n) WHERE id(n) = node
RETURN id(n) AS id, /*value*/ AS value
