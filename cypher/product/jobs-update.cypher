MATCH (j:UeocJob) WHERE j.name IN $names
SET j += $changes[j.name], j.lastBatch = $batch
