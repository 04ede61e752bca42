UNWIND $nodes AS node MATCH (c) WHERE id(c) = node
WITH c WHERE 'UeocCommunity' IN labels(c) AND c.job = $job
RETURN id(c) AS node, c.id AS id, c.level AS level, c.size AS size,
  c.conductance AS conductance, c.volume AS volume, c.boundary AS boundary, c.caption AS caption
