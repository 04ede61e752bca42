// A description reads: INDEX ON :Label(property)
CALL db.indexes() YIELD description, type
RETURN description AS name, [split(split(description, ':')[1], '(')[0]] AS labelsOrTypes,
  [split(split(description, '(')[1], ')')[0]] AS properties,
  CASE WHEN type = 'node_unique_property' THEN description END AS owningConstraint
