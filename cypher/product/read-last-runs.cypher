MATCH (j:UeocJob {job: $job})
MATCH (r:UeocRun {job: $job}) WHERE r.scope = j.name AND r.number = j.runs
RETURN properties(r) AS run
