MATCH (c/*label*/) WHERE c.job = $job
RETURN sum(size([(c)<-[former:WAS_MEMBER_OF]-() WHERE former.job = $job | 1])) AS count
