// A run that a user has linked to is theirs to delete.
MATCH (r:UeocRun {scope: $name}) WHERE r.number <= $upTo AND size([(r)--() | 1]) = 0
DELETE r
