UNWIND $captions AS entry MATCH (n) WHERE id(n) = entry[0]
SET n.caption = CASE WHEN $overwrites THEN entry[1] ELSE coalesce(n.caption, entry[1]) END
RETURN sum(CASE WHEN n.caption = entry[1] THEN 0 ELSE 1 END) AS count
