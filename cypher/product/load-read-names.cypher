MATCH (n/*label*/) WHERE n.name IS NOT NULL AND NOT (n:UeocCommunity OR n:UeocRetired)
RETURN id(n) AS id, n.name AS name
