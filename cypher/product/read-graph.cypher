// One row a node. The client drops neighbours that never come as a row, which is quicker than checking their labels here.
MATCH (n) WHERE /*selected*/ NOT (n:UeocCommunity OR n:UeocRetired OR n:UeocJob OR n:UeocRun)
RETURN /*partition*/ id(n) AS id, [(n)-[r/*types*/]->(m) | /*neighbour*/] AS neighbours /*key*/ /*labels*/
