// A value goes only to a node that still has its label and key. A null removes only the value that was read.
UNWIND $tags AS tag MATCH (n) WHERE id(n) = tag.node
WITH tag, n WHERE CASE WHEN tag.value IS NULL THEN /*property*/ = tag.was
  ELSE (size($labels) = 0 OR any(label IN labels(n) WHERE label IN $labels)) /*sameKey*/ END
SET /*property*/ = tag.value
RETURN collect(tag.node) AS written
