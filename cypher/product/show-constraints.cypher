SHOW CONSTRAINTS YIELD name, labelsOrTypes, properties
