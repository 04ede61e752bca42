UNWIND $uids AS uid MATCH (c:UeocCommunity {uid: uid})
DELETE c
