// IN, unlike a match for each name, stays one pass under a plan that the server made when it had few jobs.
MATCH (j:UeocJob) WHERE j.name IN $names
WITH j ORDER BY j.name SET j.lock = true REMOVE j.lock
WITH j WHERE j.owner = $owner
SET j.leaseUntil = timestamp() + $milliseconds
RETURN count(j) AS count
