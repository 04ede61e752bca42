UNWIND $links AS link MATCH (c:UeocCommunity {uid: link.uid})
MATCH (parent:UeocCommunity {uid: link.parent})
CREATE (c)-[r:PART_OF {job: $job}]->(parent)
RETURN collect(link.uid) AS written
