MATCH (r:UeocRun) WHERE r.finishedAt = $finishedAt[r.scope]
RETURN properties(r) AS run
