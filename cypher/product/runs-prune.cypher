// A run that a user has linked to is theirs to delete.
MATCH (r:UeocRun) WHERE r.number <= $upTo[r.scope]
WITH r WHERE size([(r)--() | 1]) = 0
DELETE r
