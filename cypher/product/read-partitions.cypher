MATCH (n) WHERE /*selected*/ NOT (n:UeocCommunity OR n:UeocRetired OR n:UeocJob OR n:UeocRun)
RETURN DISTINCT n[$partitionBy] AS value
