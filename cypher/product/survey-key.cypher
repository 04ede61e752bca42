// The client compares the values, since the server would have to hold them all.
MATCH (n/*label*/) WHERE NOT (n:UeocCommunity OR n:UeocRetired OR n:UeocJob OR n:UeocRun)
WITH n LIMIT $limit
RETURN [value IN [name IN $properties | n[name]] | /*small*/] AS values
