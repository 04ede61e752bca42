// Only the newest run keeps captions, which may name people. A run that a user has annotated is theirs to delete.
MATCH (r:UeocRun) WHERE r.number <= $last[r.scope]
WITH r WHERE r.number <= $last[r.scope] - $kept OR r.dissolvedCaptions IS NOT NULL
SET r.ueocLock = true REMOVE r.ueocLock, r.dissolvedCaptions
WITH r WHERE r.number <= $last[r.scope] - $kept
  AND size([(r)--() | 1]) = 0 AND size(labels(r)) = 1 AND all(key IN keys(r) WHERE key IN $own)
DELETE r
