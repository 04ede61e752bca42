UNWIND $captions AS entry MATCH (n) WHERE id(n) = entry[0]
SET n.caption = entry[1]
RETURN count(n) AS count
