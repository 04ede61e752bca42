MATCH (c:UeocCommunity) UNWIND labels(c) AS name
RETURN name, count(*) AS count
