// A user's query, with each node once and as an id, since whole nodes bring all their properties.
CALL/*scope*/ {
/*query*/
} WITH source, target /*weight*/ /*type*/
UNWIND [true, false] AS out
WITH CASE WHEN out THEN source ELSE target END AS n, collect(CASE WHEN out AND target IS NOT NULL THEN /*neighbour*/ END) AS targets
WHERE n IS NOT NULL
RETURN id(n) AS id, labels(n) AS labels, /*keyAndPartition*/, targets
