MATCH (r:UeocRun) WHERE r.scope IN $names
SET r:UeocRetired REMOVE r:UeocRun
