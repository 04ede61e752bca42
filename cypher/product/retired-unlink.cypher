MATCH (c:UeocRetired) WHERE c.job = $job
MATCH (c)-[r]-()
WITH DISTINCT r LIMIT $limit
DELETE r
RETURN count(*) AS count
