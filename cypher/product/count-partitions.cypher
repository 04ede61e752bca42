MATCH (n) WHERE /*selected*/ NOT (n:UeocCommunity OR n:UeocRetired OR n:UeocJob OR n:UeocRun)
RETURN n[$partitionBy] AS value, count(n) AS nodes, sum(size([(n)-[/*types*/]->() | 1])) AS edges,
  min(id(n)) AS firstId, max(id(n)) AS lastId
