MATCH (c:UeocRetired) WHERE c.job = $job
WITH c LIMIT $limit
DETACH DELETE c
RETURN count(*) AS count
