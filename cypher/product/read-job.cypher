OPTIONAL MATCH (j:UeocJob {name: $name})
RETURN properties(j) AS job, timestamp() AS now
