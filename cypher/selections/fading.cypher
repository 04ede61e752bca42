// Purchases whose weight halves with every half-life of their age, so that recent ones decide.
//   ueoc run --query-file fading.cypher --param halfLifeDays=90 --members Customer --tolerance 0.02
// Here `at` is in milliseconds since 1970. For a datetime, use r.at.epochMillis.
// Ages count in whole days, so the runs of one day see the same graph. After ten half-lives a purchase is left out.
MATCH (c:Customer)-[r:BOUGHT]->(p:Product)
WITH c, p, toFloat(timestamp() / 86400000 - r.at / 86400000) / $halfLifeDays AS halfLives
WHERE halfLives >= 0 AND halfLives < 10
RETURN c AS source, p AS target, 0.5 ^ halfLives AS weight
