// The partitions of a job draw their ids from the job's own node.
MERGE (j:UeocJob {name: $job})
ON CREATE SET j.formatVersion = $formatVersion, j.state = 'partitioned', j.job = $job
SET j.lock = true REMOVE j.lock
WITH j
SET j.lastId = CASE WHEN j.lastId > $above THEN j.lastId ELSE $above END + $count
RETURN j.lastId - $count AS lastId
