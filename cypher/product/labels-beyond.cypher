// The labels at the far ends of some of the relationships that leave the selection.
MATCH (n/*label*/)-[/*types*/]-(m)
WHERE NOT (/*neighbourSelected*/ true) AND NOT (m:UeocCommunity OR m:UeocRetired OR m:UeocJob OR m:UeocRun)
WITH m LIMIT 10000
UNWIND labels(m) AS name
RETURN DISTINCT name ORDER BY name
