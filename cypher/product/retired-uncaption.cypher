MATCH (c:UeocRetired) WHERE c.job = $job AND (c.partition IN $partitions OR ($unpartitioned AND c.partition IS NULL))
REMOVE c.caption
