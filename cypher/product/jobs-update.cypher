UNWIND $jobs AS job MATCH (j:UeocJob {name: job.name})
SET j += job
