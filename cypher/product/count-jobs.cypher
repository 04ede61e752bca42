MATCH (j:UeocJob) WHERE j.job IS NOT NULL
RETURN count(j) AS count
