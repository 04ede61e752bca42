UNWIND $names AS name CREATE (n/*label*/ {name: name})
RETURN id(n) AS id, n.name AS name
