MATCH (n) WHERE /*selected*/ NOT (n:UeocCommunity OR n:UeocRetired OR n:UeocJob OR n:UeocRun)
RETURN /*partition*/ id(n) AS id, [(n)-[r/*types*/]->(m) | [id(m), r[$weight]]] AS neighbours /*key*/
