MATCH (n) WHERE /*selected*/ NOT (n:UeocCommunity OR n:UeocRetired OR n:UeocJob OR n:UeocRun)
RETURN count(n) AS nodes, sum(size([(n)-[/*types*/]->() | 1])) AS edges
