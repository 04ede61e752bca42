MATCH (n/*label*/)-[/*types*/]->(m) WHERE /*neighbourSelected*/ NOT (m:UeocCommunity OR m:UeocRetired OR m:UeocJob OR m:UeocRun)
RETURN 1 AS count LIMIT 1
