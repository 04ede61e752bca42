MATCH (j:UeocJob) WHERE j.name IN $names
WITH j ORDER BY j.name SET j.lock = true REMOVE j.lock
WITH j WHERE j.owner = $owner
SET j.failure = coalesce($failures[j.name], j.failure)
REMOVE j.owner, j.leaseUntil, j.lastBatch
