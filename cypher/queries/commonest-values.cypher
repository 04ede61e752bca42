// What are a community's commonest values of a property?
WITH 'default' AS job, 1 AS community, 'town' AS property
MATCH (c:UeocCommunity {job: job, id: community})<-[:MEMBER_OF {job: job}]-(n)
WHERE n[property] IS NOT NULL
WITH c, n[property] AS value, count(*) AS members
RETURN value, members, round(100.0 * members / c.size) / 100 AS share
ORDER BY members DESC, value LIMIT 5
