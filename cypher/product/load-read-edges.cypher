MATCH (n/*label*/)
RETURN id(n) AS id, [(n)-[r/*types*/]->(m) | [type(r), id(m)]] AS neighbours
