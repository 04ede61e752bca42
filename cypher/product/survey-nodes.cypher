MATCH (n/*label*/) WHERE NOT (n:UeocCommunity OR n:UeocRetired OR n:UeocJob OR n:UeocRun)
WITH n LIMIT 1000
RETURN id(n) AS id, labels(n) AS labels
