MATCH (n) WHERE /*selected*/ NOT (n:UeocCommunity OR n:UeocRetired OR n:UeocJob OR n:UeocRun)
RETURN id(n) AS id
