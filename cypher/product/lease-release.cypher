UNWIND $scopes AS scope MATCH (j:UeocJob {name: scope.name}) SET j.lock = true REMOVE j.lock
WITH scope, j WHERE j.owner = $owner
SET j.failure = coalesce(scope.failure, j.failure)
REMOVE j.owner, j.leaseUntil
