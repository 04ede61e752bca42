MATCH (a/*label*/)-[r/*types*/]->(b/*target*/)
WHERE NOT ('UeocCommunity' IN labels(b) OR 'UeocRetired' IN labels(b))
  AND ($bareSource = false OR size(labels(a)) = 0) AND ($bareTarget = false OR size(labels(b)) = 0)
WITH a, r, b LIMIT $limit
RETURN id(r) AS id, type(r) AS type, id(a) AS source, labels(a) AS sourceLabels, id(b) AS target, labels(b) AS targetLabels,
  [name IN keys(r) | [name] + [value IN [r[name]] | /*small*/]] AS properties
