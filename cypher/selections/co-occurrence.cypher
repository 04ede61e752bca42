// Customers who bought the same product. Each product adds 1 / (buyers - 1) to a pair, so a rare one counts for more.
//   ueoc run --query-file co-occurrence.cypher --param mostBuyers=200
// A product of k buyers makes k * (k - 1) / 2 rows and says little about them, so very popular ones are left out.
MATCH (customer:Customer)-[:BOUGHT]->(product:Product)
WITH product, collect(DISTINCT customer) AS buyers
WHERE size(buyers) > 1 AND size(buyers) <= $mostBuyers
UNWIND range(1, size(buyers) - 1) AS i
UNWIND range(0, i - 1) AS j
RETURN buyers[i] AS source, buyers[j] AS target, 1.0 / (size(buyers) - 1) AS weight
