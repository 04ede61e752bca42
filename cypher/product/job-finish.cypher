// Only a clean takes the lease of a partitioned job's own node, and a killed one leaves it behind.
MATCH (j:UeocJob {name: $job})
SET j.lock = true REMOVE j.lock
// A later failure is another replica's.
FOREACH (over IN CASE WHEN coalesce(j.failedAt, 0) <= $clearsUpTo THEN [1] ELSE [] END | REMOVE j.failure, j.failedAt, j.failedRuns)
FOREACH (expired IN CASE WHEN j.leaseUntil < timestamp() THEN [1] ELSE [] END | REMOVE j.owner, j.leaseUntil, j.lastBatch)
WITH j WHERE coalesce(j.memberships, 0) = 0 AND j.state <> 'writing' AND j.formatVersion <= $formatVersion
SET j.formatVersion = $formatVersion, j.state = 'partitioned'
