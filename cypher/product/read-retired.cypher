MATCH (c:UeocRetired) WHERE c.job = $job
RETURN count(c.id) AS communities, max(c.id) AS lastId, collect(DISTINCT c.successor) AS successors
