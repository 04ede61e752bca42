MATCH ()-[r/*types*/]->(b) WHERE NOT 'UeocCommunity' IN labels(b)
WITH r LIMIT 20000
RETURN collect(DISTINCT r[$property]) AS given
