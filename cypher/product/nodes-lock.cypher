UNWIND $nodes AS node MATCH (n) WHERE id(n) = node
SET n.ueocLock = true REMOVE n.ueocLock
