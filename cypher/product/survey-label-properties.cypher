// Only one value of each property crosses the wire, since it may be an embedding.
MATCH (n/*label*/) WHERE NOT (n:UeocCommunity OR n:UeocRetired OR n:UeocJob OR n:UeocRun)
WITH n LIMIT 1000
UNWIND keys(n) AS name
RETURN name, count(*) AS present, count(DISTINCT n[name]) AS different, head(collect(n[name])) AS example
