// As wrap-query, for columns of any type: nodes, relationships, paths, or lists of them. The 0 keeps the list's type open.
CALL/*scope*/ {
/*query*/
} WITH [0, /*columns*/] AS cells /*weight*/
UNWIND range(1, size(cells) - 1) AS place
WITH place, cells[place] AS cell /*weight*/
// A list of plain values, such as an embedding, holds no edge.
UNWIND CASE WHEN cell IS :: LIST<FLOAT NOT NULL> THEN [] WHEN cell IS :: LIST<INTEGER NOT NULL> THEN [] WHEN cell IS :: LIST<STRING NOT NULL> THEN []
  WHEN cell IS :: LIST<ANY> THEN cell ELSE [cell] END AS item
UNWIND CASE WHEN item IS :: PATH NOT NULL THEN [0] + relationships(item) + head(nodes(item)) ELSE [item] END AS part
WITH CASE WHEN part IS :: RELATIONSHIP NOT NULL THEN startNode(part) WHEN part IS :: NODE THEN part END AS source,
  CASE WHEN part IS :: RELATIONSHIP NOT NULL THEN endNode(part) END AS target,
  CASE WHEN part IS :: RELATIONSHIP NOT NULL THEN type(part) END AS type,
// One row without a node tells what was passed over: 0 for a map or a deeper list, or else the first column with a number.
  CASE WHEN part IS :: NODE OR part IS :: RELATIONSHIP THEN null WHEN part IS :: MAP OR part IS :: LIST<ANY> THEN 0
    WHEN cell IS :: INTEGER OR cell IS :: FLOAT THEN place END AS passedOver /*weight*/
UNWIND [true, false] AS out
WITH CASE WHEN out THEN source ELSE target END AS n, collect(CASE WHEN out AND target IS NOT NULL THEN /*neighbour*/ END) AS targets,
  min(passedOver) AS passedOver
WHERE n IS NOT NULL OR passedOver IS NOT NULL
RETURN passedOver, id(n) AS id, labels(n) AS labels, /*keyAndPartition*/, targets
