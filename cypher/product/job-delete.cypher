MATCH (j:UeocJob {name: $name}) WHERE j.owner = $owner
FOREACH (linked IN CASE WHEN size([(j)--() | 1]) > 0 THEN [1] ELSE [] END |
  REMOVE j:UeocJob, j.owner, j.leaseUntil SET j:UeocRetired)
WITH j WHERE size([(j)--() | 1]) = 0
DELETE j
