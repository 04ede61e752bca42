UNWIND $runs AS run MATCH (j:UeocJob {name: run.scope})
CREATE (r:UeocRun) SET r = run
SET r.finishedAt = timestamp()
SET j.finishedAt = r.finishedAt
