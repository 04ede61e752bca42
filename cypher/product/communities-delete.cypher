UNWIND $dissolving AS community MATCH (c:UeocCommunity {uid: community.uid})
DELETE c
