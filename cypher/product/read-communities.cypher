// After the node's id come the columns of read-cover, without those that grow with a community.
UNWIND $nodes AS node MATCH (c) WHERE id(c) = node
WITH c WHERE 'UeocCommunity' IN labels(c) AND c.job = $job
RETURN id(c) AS node, c.partition AS partition, c.id AS id, c.uid AS uid,
  c.size AS size, c.conductance AS conductance, c.volume AS volume, c.boundary AS boundary, c.changedRun AS changedRun, c.name AS name,
  c.caption AS caption, c.level AS level, c.evidence AS evidence, c.significant AS significant,
  null AS memberDigests, null AS ueocState, c.group AS group, [] AS parents, [] AS formerMembers, [] AS excluded, [] AS members
