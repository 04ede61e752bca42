UNWIND $communities AS community MATCH (c:UeocCommunity {uid: community.uid})
SET c += community
RETURN collect(community.uid) AS written
