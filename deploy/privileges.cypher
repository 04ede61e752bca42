// A role for Ueoc on Neo4j Enterprise or Aura, for the database neo4j and a job on (:Person)-[:KNOWS]-(:Person).
// Run it on the system database. A user who only runs --dry-run, around, report or status needs the first group alone.
CREATE ROLE ueoc IF NOT EXISTS;
GRANT ACCESS ON DATABASE neo4j TO ueoc;
GRANT MATCH {*} ON GRAPH neo4j NODES Person, UeocCommunity, UeocRetired, UeocJob, UeocRun TO ueoc;
GRANT MATCH {*} ON GRAPH neo4j RELATIONSHIPS KNOWS, MEMBER_OF TO ueoc;

// To see whether anybody has attached a relationship to a community that dissolves.
GRANT TRAVERSE ON GRAPH neo4j ELEMENTS * TO ueoc;

GRANT CREATE ON GRAPH neo4j NODES Community, UeocCommunity, UeocJob, UeocRun TO ueoc;
GRANT DELETE ON GRAPH neo4j NODES UeocCommunity, UeocRetired, UeocJob, UeocRun TO ueoc;
GRANT SET PROPERTY {*} ON GRAPH neo4j NODES UeocCommunity, UeocRetired, UeocJob, UeocRun TO ueoc;
GRANT SET LABEL Community, UeocCommunity, UeocRetired, UeocJob, UeocRun ON GRAPH neo4j TO ueoc;
GRANT REMOVE LABEL Community, UeocCommunity, UeocJob ON GRAPH neo4j TO ueoc;
GRANT CREATE ON GRAPH neo4j RELATIONSHIPS MEMBER_OF TO ueoc;
GRANT DELETE ON GRAPH neo4j RELATIONSHIPS MEMBER_OF TO ueoc;
GRANT SET PROPERTY {job, conductance, strength, primary} ON GRAPH neo4j RELATIONSHIPS MEMBER_OF TO ueoc;
GRANT NAME MANAGEMENT ON DATABASE neo4j TO ueoc;

// For the first run in a database only.
GRANT CREATE CONSTRAINT ON DATABASE neo4j TO ueoc;
