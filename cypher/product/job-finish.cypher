// A partitioned job's own node has the newest format that any of its partitions has.
MATCH (j:UeocJob {name: $job})
SET j.lock = true REMOVE j.lock
// A later failure is another replica's.
FOREACH (over IN CASE WHEN coalesce(j.failedAt, 0) <= $clearsUpTo THEN [1] ELSE [] END | REMOVE j.failure, j.failedAt, j.failedRuns)
WITH j WHERE coalesce(j.memberships, 0) = 0 AND j.state <> 'writing'
MATCH (part:UeocJob) WHERE part.job = $job AND part.partition IS NOT NULL
WITH j, max(part.formatVersion) AS newest
SET j.formatVersion = newest
