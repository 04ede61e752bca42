// Products that are bought together, weighted by the number of orders that hold both.
//   ueoc run --query-file bought-together.cypher --param mostProducts=50
// Give the plain counts: Ueoc allows for best sellers itself.
// An order of k products makes k * (k - 1) / 2 pairs and says little about them, so very large ones are left out.
MATCH (basket:Order)-[:CONTAINS]->(product:Product)
WITH basket, collect(DISTINCT product) AS products
WHERE size(products) > 1 AND size(products) <= $mostProducts
UNWIND range(1, size(products) - 1) AS i
UNWIND range(0, i - 1) AS j
RETURN products[i] AS source, products[j] AS target, count(*) AS weight
