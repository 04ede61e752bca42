UNWIND $communities AS community
CREATE (c:Community:UeocCommunity) SET c = community.properties
RETURN collect(community.number) AS written
