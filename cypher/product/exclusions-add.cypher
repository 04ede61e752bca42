// As with a membership, each node must still carry the label and key that it was read with.
UNWIND $groups AS g MATCH (c:UeocCommunity {uid: g.uid})
UNWIND range(0, size(g.nodes) - 1) AS i MATCH (n) WHERE id(n) = g.nodes[i]
WITH g, c, i, n
WHERE (size($labels) = 0 OR any(label IN labels(n) WHERE label IN $labels)) /*sameKey*/
MERGE (n)-[:NOT_MEMBER_OF]->(c)
RETURN collect(g.first + i) AS written
