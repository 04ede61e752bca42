MATCH (r:UeocRun {scope: $name, number: $number})
SET r += $seconds, r.finishedAt = timestamp()
WITH r MATCH (j:UeocJob {name: $name}) SET j.finishedAt = r.finishedAt
