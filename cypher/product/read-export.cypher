// A row for each community, so the server holds one at a time. See read-cover for the test of the parent's label.
MATCH (c:UeocCommunity) WHERE c.job = $job AND ($everyPartition OR c.partition IN $partitions OR ($unpartitioned AND c.partition IS NULL))
RETURN c.partition AS partition, c.id AS id, c.level AS level, c.caption AS caption, c.size AS size, c.conductance AS conductance,
  c.evidence AS evidence, c.significant AS significant, c.memberDigests AS memberDigests,
  [(c)-[r:PART_OF]->(parent) WHERE r.job = $job AND 'UeocCommunity' IN labels(parent) AND parent.job = $job | parent.id] AS parents,
  [(c)<-[m:MEMBER_OF]-(n) WHERE m.job = $job | [/*key*/, /*possibleKeys*/, m.strength, m.primary, m.conductance]] AS members
