MATCH (j:UeocJob) WHERE j.name IN $names
WITH collect(properties(j)) AS jobs
RETURN jobs, timestamp() AS now
