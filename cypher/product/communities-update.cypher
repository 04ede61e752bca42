UNWIND $communities AS community MATCH (c:UeocCommunity {uid: community.properties.uid})
SET c += community.properties
RETURN collect(community.number) AS written
