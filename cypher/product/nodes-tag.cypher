// A value goes only to a node that still has its label and key.
// The first SET locks the node, so only the value that was read is replaced or removed.
UNWIND $tags AS tag MATCH (n) WHERE id(n) = tag.node
WITH tag, n WHERE tag.value IS NULL OR ((size($labels) = 0 OR any(label IN labels(n) WHERE label IN $labels)) /*sameKey*/)
SET /*property*/ = coalesce(/*property*/, tag.value)
WITH tag, n WHERE /*property*/ = coalesce(tag.was, tag.value) OR /*property*/ = tag.value
SET /*property*/ = tag.value
RETURN collect(tag.node) AS written
