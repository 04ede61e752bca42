// A description reads: CONSTRAINT ON ( x:Label ) ASSERT x.property IS UNIQUE
CALL db.constraints() YIELD description WITH description AS name WHERE name ENDS WITH ' IS UNIQUE'
RETURN name, [split(split(name, ':')[1], ' ')[0]] AS labelsOrTypes, [split(split(name, '.')[1], ' ')[0]] AS properties
