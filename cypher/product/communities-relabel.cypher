UNWIND $uids AS uid MATCH (c:UeocCommunity {uid: uid})
SET c/*shared*/:UeocCommunity /*removeFormer*/
RETURN collect(uid) AS written
