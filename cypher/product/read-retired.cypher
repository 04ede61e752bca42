MATCH (c:UeocRetired) WHERE c.job = $job
RETURN count(c.id) AS communities, max(c.id) AS lastId, max(CASE WHEN c.successor < 1e15 THEN c.successor END) AS lastSuccessor
