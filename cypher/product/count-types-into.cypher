MATCH ()-[r/*types*/]->(/*label*/) RETURN count(r) AS count
