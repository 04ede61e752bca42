// Which communities are best separated from the rest? Lower conductance is better.
WITH 'default' AS job, 5 AS leastSize
MATCH (c:UeocCommunity {job: job}) WHERE c.size >= leastSize
WITH job, c ORDER BY c.conductance, c.id LIMIT 10
MATCH (n)-[m:MEMBER_OF {job: job}]->(c)
WITH c, n ORDER BY m.strength DESC, n.name
WITH c, collect(n.name)[..3] AS someMembers
RETURN c.id AS community, c.size AS size, round(c.conductance * 100) / 100 AS conductance, someMembers
ORDER BY conductance, community
