// Only relationships from a period, each weighing 1, so that frequent contact counts for more.
//   ueoc run --query-file time-window.cypher --param since=1704067200000 --param until=1735689600000
// Here `at` is a number. For a datetime, compare with datetime($since) and give the parameters as text.
// For a window that moves with each run, compare with timestamp() - $milliseconds.
MATCH (a:Person)-[r:CALLED]->(b:Person)
WHERE r.at >= $since AND r.at < $until
RETURN a AS source, b AS target, 1 AS weight
