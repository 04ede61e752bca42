MATCH (n/*label*/)
RETURN id(n) AS id, [(n)-[/*types*/]->(m) | id(m)] AS neighbours
