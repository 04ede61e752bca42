UNWIND $nodes AS node MATCH (n) WHERE id(n) = node
WITH n WHERE size($labels) = 0 OR any(label IN labels(n) WHERE label IN $labels)
RETURN id(n) AS id, labels(n) AS labels, /*keyAndPartition*/
