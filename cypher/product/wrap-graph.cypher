// Finds source and target in columns of any type: nodes, relationships, paths, or lists of them. The 0 keeps the list's type open.
WITH [0, /*columns*/] AS cells /*weight*/
UNWIND cells AS cell
// A list of plain values, such as an embedding, holds no edge.
UNWIND CASE WHEN cell IS :: LIST<FLOAT NOT NULL> THEN [] WHEN cell IS :: LIST<INTEGER NOT NULL> THEN [] WHEN cell IS :: LIST<STRING NOT NULL> THEN []
  WHEN cell IS :: LIST<ANY> THEN cell ELSE [cell] END AS item
UNWIND CASE WHEN item IS :: PATH NOT NULL THEN [0] + relationships(item) + head(nodes(item)) ELSE [item] END AS part
WITH CASE WHEN part IS :: RELATIONSHIP NOT NULL THEN startNode(part) WHEN part IS :: NODE THEN part END AS source,
  CASE WHEN part IS :: RELATIONSHIP NOT NULL THEN endNode(part) END AS target,
  CASE WHEN part IS :: RELATIONSHIP NOT NULL THEN type(part) END AS type /*weight*/
