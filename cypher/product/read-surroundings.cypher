UNWIND $nodes AS node MATCH (n) WHERE id(n) = node
WITH n WHERE /*selected*/ NOT (n:UeocCommunity OR n:UeocRetired OR n:UeocJob OR n:UeocRun)
RETURN id(n) AS id,
  [(n)-[r/*types*/]-(m) WHERE /*neighbourSelected*/ NOT (m:UeocCommunity OR m:UeocRetired OR m:UeocJob OR m:UeocRun) | id(m)] AS neighbours,
  [(n)-[tie:MEMBER_OF]->(c) WHERE tie.job = $job | [id(c), tie.strength, tie.primary, tie.pinned = true]] AS memberships,
  [(n)-[:NOT_MEMBER_OF]->(barred) | id(barred)] AS exclusions,
  labels(n) AS labels /*key*/
