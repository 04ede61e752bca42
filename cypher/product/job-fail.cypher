// An earlier release clears only `failure`, so the count starts again where that is missing.
MERGE (j:UeocJob {name: $job})
ON CREATE SET j.formatVersion = $formatVersion, j.state = $state, j.job = $job
SET j.lock = true REMOVE j.lock
WITH j, CASE WHEN j.failure IS NULL THEN 0 ELSE coalesce(j.failedRuns, 0) END AS before WHERE j.formatVersion <= $formatVersion
SET j.failure = $failure, j.failedAt = timestamp(), j.failedRuns = before + 1
