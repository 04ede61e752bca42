UNWIND $nodes AS node MATCH (n) WHERE id(n) = node
RETURN id(n) AS id,
  [(n)-[r/*types*/]-(m) WHERE /*neighbourSelected*/ NOT (m:UeocCommunity OR m:UeocRetired OR m:UeocJob OR m:UeocRun)
    | [id(m), /*weight*/]] AS neighbours /*key*/
