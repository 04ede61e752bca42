MATCH (j:UeocJob) WHERE j.name IN $names
WITH j ORDER BY j.name SET j.lock = true REMOVE j.lock
WITH j, CASE WHEN j.failure IS NULL THEN 0 ELSE coalesce(j.failedRuns, 0) END AS before WHERE j.owner = $owner
FOREACH (failed IN CASE WHEN $failures[j.name] IS NULL THEN [] ELSE [1] END |
  SET j.failure = $failures[j.name], j.failedAt = timestamp(), j.failedRuns = before + 1)
REMOVE j.owner, j.leaseUntil, j.lastBatch
