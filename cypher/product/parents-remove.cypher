// A PART_OF without our job is a user's, even between two of our communities. Setting the job locks ours.
UNWIND $links AS link MATCH (c:UeocCommunity {uid: link.uid})
OPTIONAL MATCH (c)-[r:PART_OF {job: $job}]->(parent:UeocCommunity {job: $job})
SET r.job = r.job
WITH link, c, r, parent
FOREACH (retired IN CASE WHEN size(keys(r)) > 1 THEN [1] ELSE [] END |
  CREATE (c)-[former:WAS_PART_OF]->(parent)
  SET former = properties(r)
  SET former.leftAt = coalesce(r.leftAt, timestamp()))
DELETE r
RETURN collect(DISTINCT link.uid) AS written
