MATCH (j:UeocJob) WHERE j.name IN $names
CREATE (r:UeocRun) SET r = $runs[j.name]
SET r.finishedAt = timestamp()
SET j.finishedAt = r.finishedAt
