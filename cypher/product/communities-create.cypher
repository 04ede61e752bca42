UNWIND $communities AS community
CREATE (c:Community:UeocCommunity) SET c = community
RETURN count(c) AS count
