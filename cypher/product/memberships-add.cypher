// Ids are reused, so each node must still carry the label and key that it was read with. One that does not is skipped.
UNWIND $groups AS g MATCH (c:UeocCommunity {uid: g.uid})
UNWIND range(0, size(g.nodes) - 1) AS i MATCH (n) WHERE id(n) = g.nodes[i]
WITH g, c, i, n
WHERE (size($labels) = 0 OR any(label IN labels(n) WHERE label IN $labels)) /*sameKey*/
CREATE (n)-[m:MEMBER_OF {
  job: $job, conductance: g.common.conductance, level: g.common.level, strength: g.strengths[i], primary: g.primaries[i],
  pinned: CASE WHEN i IN g.pins THEN true END
}]->(c)
RETURN collect(g.first + i) AS written
