MATCH (j:UeocJob) WHERE $job IS NULL OR j.name = $job OR j.job = $job
RETURN properties(j) AS job, timestamp() AS now ORDER BY j.name
