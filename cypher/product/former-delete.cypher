MATCH (c:UeocCommunity) WHERE c.job = $job
MATCH (c)<-[former:WAS_MEMBER_OF|WAS_PART_OF]-() WHERE former.job = $job
WITH former LIMIT $limit
DELETE former
RETURN count(*) AS count
