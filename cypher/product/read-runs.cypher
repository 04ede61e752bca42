MATCH (r:UeocRun) WHERE ($job IS NULL OR r.job = $job) AND r.finishedAt IS NOT NULL AND ($includePartitions OR r.partition IS NULL)
WITH r ORDER BY r.finishedAt DESC, r.number DESC LIMIT $limit
RETURN properties(r) AS run
