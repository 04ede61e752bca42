// A PART_OF without our job is a user's, even between two of our communities.
UNWIND $links AS link MATCH (c:UeocCommunity {uid: link.uid})
OPTIONAL MATCH (c)-[r:PART_OF {job: $job}]->(:UeocCommunity {job: $job})
DELETE r
RETURN collect(DISTINCT link.uid) AS written
