MATCH ()-[r/*types*/]->(b) WHERE NOT 'UeocCommunity' IN labels(b)
WITH r LIMIT 1000
UNWIND keys(r) AS name
RETURN name, count(DISTINCT r[name]) AS different, head(collect(r[name])) AS example
