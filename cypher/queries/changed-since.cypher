// Which communities must be summarised again since a run?
// Keep the job's number of runs with your summaries, and give it as since. In a partitioned job each partition counts its own.
WITH 'default' AS job, 0 AS since
MATCH (c:UeocCommunity {job: job}) WHERE c.changedRun > since
MATCH (n:Character)-[m:MEMBER_OF {job: job}]->(c)
WITH c, n ORDER BY m.strength DESC, n.name
RETURN c.id AS community, c.changedRun AS changedRun, c.size AS size, collect(n.name)[..3] AS core
ORDER BY community
