// The lock comes before the look: without it two workers can both see a free lease.
UNWIND $scopes AS scope
MERGE (j:UeocJob {name: scope.name})
ON CREATE SET j.formatVersion = $formatVersion, j.state = 'new', j.job = $job, j.partition = scope.partition
SET j.lock = true REMOVE j.lock
WITH j
FOREACH (free IN CASE WHEN j.formatVersion <= $formatVersion AND (j.owner IS NULL OR j.owner = $owner OR j.leaseUntil < timestamp()) THEN [1] ELSE [] END |
  SET j.owner = $owner, j.leaseUntil = timestamp() + $milliseconds)
WITH collect(properties(j)) AS jobs
RETURN jobs, timestamp() AS now
