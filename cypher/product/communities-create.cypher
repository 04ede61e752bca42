UNWIND $communities AS community
CREATE (c/*shared*/:UeocCommunity) SET c = community
RETURN collect(community.uid) AS written
