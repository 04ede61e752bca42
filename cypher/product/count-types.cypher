// With a label at only one end, the server knows this without counting.
MATCH (/*label*/)-[r/*types*/]->(/*target*/) RETURN count(r) AS count
