UNWIND $names AS name MATCH (j:UeocJob {name: name}) SET j.lock = true REMOVE j.lock
WITH j WHERE j.owner = $owner
SET j.leaseUntil = timestamp() + $milliseconds
RETURN count(j) AS count
