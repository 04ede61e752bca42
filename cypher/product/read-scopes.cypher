UNWIND $names AS name MATCH (j:UeocJob {name: name})
WITH collect(properties(j)) AS jobs
RETURN jobs, timestamp() AS now
