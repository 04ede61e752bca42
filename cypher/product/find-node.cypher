// One label and one property, so that an index can serve it.
MATCH (n/*label*/) WHERE /*value*/ IN $values AND /*selected*/ NOT (n:UeocCommunity OR n:UeocRetired OR n:UeocJob OR n:UeocRun)
RETURN id(n) AS id, labels(n) AS labels, /*keyAndPartition*/
