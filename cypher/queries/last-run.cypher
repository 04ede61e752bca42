// What changed in the last run? The lists hold community ids. A partitioned job gives a row for each partition.
WITH 'default' AS job
MATCH (j:UeocJob {job: job})
MATCH (r:UeocRun {job: job}) WHERE r.scope = j.name AND r.number = j.runs
RETURN r.number AS run, r.born AS born, r.grew AS grew, r.shrank AS shrank, r.split AS split, r.merged AS merged,
  r.dissolved AS dissolved, r.membershipsAdded AS added, r.membershipsRemoved AS removed, r.partition AS partition
ORDER BY partition
