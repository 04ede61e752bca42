// A role's rights over a node come with its labels, so the old label goes last.
MATCH (j:UeocJob) WHERE j.name IN $names AND j.owner = $owner
WITH j, size([(j)--() | 1]) > 0 OR size(labels(j)) > 1 OR any(key IN keys(j) WHERE NOT key IN $own) AS isAnnotated
FOREACH (retired IN CASE WHEN isAnnotated THEN [1] ELSE [] END | SET j += $cleared, j:UeocRetired REMOVE j:UeocJob)
WITH j WHERE NOT isAnnotated
DELETE j
