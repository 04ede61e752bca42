// A role's rights over a node come with its labels, so the old label goes last.
MATCH (j:UeocJob) WHERE j.name IN $names AND j.owner = $owner
FOREACH (linked IN CASE WHEN size([(j)--() | 1]) > 0 THEN [1] ELSE [] END |
  REMOVE j.owner, j.leaseUntil, j.lastBatch SET j:UeocRetired REMOVE j:UeocJob)
WITH j WHERE size([(j)--() | 1]) = 0
DELETE j
