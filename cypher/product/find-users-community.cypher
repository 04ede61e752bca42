MATCH (n:Community) WHERE NOT n:UeocCommunity
RETURN 1 AS count LIMIT 1
