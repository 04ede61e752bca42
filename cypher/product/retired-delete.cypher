MATCH (c:UeocRetired {job: $job}) WHERE size([(c)--() | 1]) = 0
DELETE c
