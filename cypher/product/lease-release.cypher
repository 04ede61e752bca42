MATCH (j:UeocJob {name: $name}) SET j.lock = true REMOVE j.lock
WITH j WHERE j.owner = $owner
REMOVE j.owner, j.leaseUntil
