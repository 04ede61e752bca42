UNWIND $ids AS relationship MATCH (a)-[r]->(b) WHERE id(r) = relationship
RETURN id(r) AS id, type(r) AS type, id(a) AS source, labels(a) AS sourceLabels, id(b) AS target, labels(b) AS targetLabels
