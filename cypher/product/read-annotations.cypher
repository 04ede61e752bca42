MATCH (c:UeocCommunity) WHERE c.job = $job
RETURN c.partition AS partition, c.id AS id, keys(c) AS properties, labels(c) AS labels,
  size([(c)-[r]-() WHERE NOT (type(r) IN ['MEMBER_OF', 'PART_OF'] AND coalesce(r.job = $job, false))
    OR (type(r) = 'PART_OF' AND size(keys(r)) > 1) OR r.pinned = true | 1]) AS relationships,
  [(c)<-[m:MEMBER_OF|WAS_MEMBER_OF]-() WHERE m.job = $job
    AND any(key IN keys(m) WHERE NOT key IN $own AND NOT (key = 'pinned' AND m.pinned IN [true, false])) | [id(m), keys(m)]] AS memberships
