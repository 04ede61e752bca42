MATCH (a)-[r/*types*/]->(b) WHERE NOT 'UeocCommunity' IN labels(b)
WITH a, r, b LIMIT $limit
RETURN id(r) AS id, type(r) AS type, id(a) AS source, labels(a) AS sourceLabels, id(b) AS target, labels(b) AS targetLabels
