MATCH (r:UeocRun {scope: $run.scope, number: $run.number})
SET r += $run, r.finishedAt = timestamp()
WITH r MATCH (j:UeocJob {name: $run.scope}) SET j.finishedAt = r.finishedAt
