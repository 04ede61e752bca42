MATCH (n/*label*/) WHERE NOT (n:UeocCommunity OR n:UeocRetired OR n:UeocJob OR n:UeocRun)
WITH n LIMIT 100000
RETURN count(n) AS nodes, count(DISTINCT n[$property]) AS different
