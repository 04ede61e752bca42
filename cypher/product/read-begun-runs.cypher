MATCH (r:UeocRun) WHERE r.number = $numbers[r.scope]
RETURN properties(r) AS run
