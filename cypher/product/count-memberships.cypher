MATCH (c:UeocCommunity) WHERE c.job = $job
RETURN sum(size([(c)<-[:MEMBER_OF]-() | 1])) AS count
