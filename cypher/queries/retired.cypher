// Which communities were retired with our work on them, and where did their members go?
WITH 'default' AS job
MATCH (c:UeocRetired {job: job}) WHERE c.id IS NOT NULL
WITH job, c, size([(c)<-[:WAS_MEMBER_OF]-() | 1]) AS annotatedMemberships
OPTIONAL MATCH (next:UeocCommunity {job: job}) WHERE next.id = c.successor
RETURN c.id AS community, c.name AS name, c.successor AS successor, next.name AS successorsName, annotatedMemberships
ORDER BY community
