#!/bin/sh
# Brings the table memberships of a SQLite file up to date with a job: sync-sqlite.sh JOB FILE
set -eu
job=$1
database=$2
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

sqlite3 "$database" 'CREATE TABLE IF NOT EXISTS memberships
  (node TEXT, community INTEGER, strength REAL, "primary" TEXT, conductance REAL, PRIMARY KEY (node, community))'

# The table itself is the earlier export, so a sync that fails at any point is mended by the next.
sqlite3 -csv -header "$database" 'SELECT * FROM memberships' > "$work/previous.csv"
ueoc export --job "$job" --previous "$work/previous.csv" --changes "$work/changes.csv"

sqlite3 -bail "$database" <<SQL
.import --csv --schema temp '$work/changes.csv' changes
BEGIN;
DELETE FROM memberships WHERE (node, community) IN (SELECT node, CAST(community AS INTEGER) FROM changes);
INSERT INTO memberships SELECT node, community, strength, "primary", conductance FROM changes WHERE change <> 'left';
COMMIT;
SELECT count(*) || ' ' || change FROM changes GROUP BY change;
SQL
