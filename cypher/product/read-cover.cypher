// A row for each community, so the server holds one at a time.
// A label test on the parent could be planned as a scan of all communities for each one, if there were none at the time.
MATCH (c:UeocCommunity) WHERE c.job = $job AND ($everyPartition OR c.partition IN $partitions OR ($unpartitioned AND c.partition IS NULL))
RETURN c.partition AS partition, c.id AS id, c.uid AS uid,
  c.size AS size, c.conductance AS conductance, c.volume AS volume, c.boundary AS boundary, c.changedRun AS changedRun, c.name AS name,
  c.caption AS caption, c.level AS level, c.evidence AS evidence, c.significant AS significant,
  c.memberDigests AS memberDigests, c.ueocState AS ueocState, c.group AS group,
  [(c)-[r:PART_OF]->(parent) WHERE r.job = $job AND 'UeocCommunity' IN labels(parent) AND parent.job = $job | parent.id] AS parents,
  [(c)<-[former:WAS_MEMBER_OF]-(leaver) WHERE former.job = $job | id(leaver)] AS formerMembers,
  [(c)<-[:NOT_MEMBER_OF]-(outsider) | id(outsider)] AS excluded,
  [(c)<-[m:MEMBER_OF]-(n) |
    [id(m), id(n), m.job = $job, m.pinned = true, m.conductance, m.strength, m.primary, m.level/*keys*/]] AS members
