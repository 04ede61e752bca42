UNWIND $nodes AS node MATCH (n) WHERE id(n) = node
SET n/*label*/
RETURN count(n) AS count
