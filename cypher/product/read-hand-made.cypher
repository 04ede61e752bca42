UNWIND $relationships AS relationship
MATCH ()-[m]->() WHERE id(m) = relationship
WITH m WHERE type(m) = 'MEMBER_OF' AND m.job IS NULL
RETURN id(m) AS id
