UNWIND $communities AS community
CREATE (c:Community:UeocCommunity) SET c = community
RETURN collect(community.uid) AS written
