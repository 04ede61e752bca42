MATCH (n/*label*/) WHERE NOT (n:UeocCommunity OR n:UeocRetired OR n:UeocJob OR n:UeocRun)
WITH n LIMIT $limit
RETURN id(n) AS id, labels(n) AS labels, [name IN keys(n) | [name] + [value IN [n[name]] | /*small*/]] AS properties
