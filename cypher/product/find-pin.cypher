// A pin that a reload has deleted is still in its community's state.
MATCH (c:UeocCommunity) WHERE c.job = $job
WITH c WHERE c.ueocState CONTAINS '"pinned"' OR size([(c)<-[m:MEMBER_OF]-() WHERE coalesce(m.pinned = true, m.job IS NULL) | 1]) > 0
RETURN 1 AS count LIMIT 1
