// A role for Ueoc, for the database neo4j and a job on (:Person)-[:KNOWS]-(:Person). It needs Neo4j Enterprise,
// AuraDB Business Critical or AuraDB Virtual Dedicated Cloud. Run it as an administrator, connected to that database.

// A privilege on a label, type or property has no effect until the name exists.
CALL db.createLabel('Community');
CALL db.createLabel('UeocCommunity');
CALL db.createLabel('UeocRetired');
CALL db.createLabel('UeocJob');
CALL db.createLabel('UeocRun');
CALL db.createRelationshipType('MEMBER_OF');
CALL db.createRelationshipType('NOT_MEMBER_OF');
CALL db.createRelationshipType('PART_OF');
CALL db.createRelationshipType('WAS_MEMBER_OF');
CALL db.createRelationshipType('WAS_PART_OF');
CALL db.createProperty('ueocLock');

// A user who only runs --dry-run, inspect, around, explain, export, report or status needs this group and no later one.
CREATE ROLE ueoc IF NOT EXISTS;
GRANT ACCESS ON DATABASE neo4j TO ueoc;
GRANT MATCH {*} ON GRAPH neo4j NODES Person, UeocCommunity, UeocRetired, UeocJob, UeocRun TO ueoc;
GRANT MATCH {*} ON GRAPH neo4j RELATIONSHIPS KNOWS, MEMBER_OF, NOT_MEMBER_OF, PART_OF, WAS_MEMBER_OF, WAS_PART_OF TO ueoc;
// This shows no property. Without it, the server would scan the database to count it, and a run could not see
// whether anybody has attached a relationship to a community that dissolves.
GRANT TRAVERSE ON GRAPH neo4j ELEMENTS * TO ueoc;

GRANT CREATE ON GRAPH neo4j NODES Community, UeocCommunity, UeocJob, UeocRun TO ueoc;
GRANT DELETE ON GRAPH neo4j NODES UeocCommunity, UeocRetired, UeocJob, UeocRun TO ueoc;
GRANT SET PROPERTY {*} ON GRAPH neo4j NODES UeocCommunity, UeocRetired, UeocJob, UeocRun TO ueoc;
GRANT SET LABEL Community, UeocCommunity, UeocRetired, UeocJob, UeocRun ON GRAPH neo4j TO ueoc;
GRANT REMOVE LABEL Community, UeocCommunity, UeocJob, UeocRun ON GRAPH neo4j TO ueoc;
GRANT CREATE ON GRAPH neo4j RELATIONSHIPS MEMBER_OF, NOT_MEMBER_OF, PART_OF, WAS_MEMBER_OF, WAS_PART_OF TO ueoc;
GRANT DELETE ON GRAPH neo4j RELATIONSHIPS MEMBER_OF, NOT_MEMBER_OF, PART_OF, WAS_MEMBER_OF, WAS_PART_OF TO ueoc;
// Any property, since yours move from a membership to a former one, and back.
GRANT SET PROPERTY {*} ON GRAPH neo4j RELATIONSHIPS MEMBER_OF, PART_OF, WAS_MEMBER_OF, WAS_PART_OF TO ueoc;
// Setting this and removing it again locks a node, which keeps a run from deadlocking with your own writes.
GRANT SET PROPERTY {ueocLock} ON GRAPH neo4j NODES Person TO ueoc;
GRANT NAME MANAGEMENT ON DATABASE neo4j TO ueoc;

// With this, writes keep within db.transaction.timeout. Neo4j has the privilege from 5.6.
GRANT SHOW SETTING db.transaction.timeout ON DBMS TO ueoc;

// Each run makes sure of the two constraints. Dropping an index that is in their way is left to an administrator.
GRANT SHOW CONSTRAINT ON DATABASE neo4j TO ueoc;
GRANT SHOW INDEX ON DATABASE neo4j TO ueoc;
GRANT CREATE CONSTRAINT ON DATABASE neo4j TO ueoc;
