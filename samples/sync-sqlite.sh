#!/bin/sh
# Brings the table memberships of a SQLite file up to date with a job: sync-sqlite.sh JOB FILE
# Further arguments go to ueoc export. After a clean, --force empties the table.
set -eu
job=$1
database=$2
shift 2
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

sqlite3 "$database" 'CREATE TABLE IF NOT EXISTS memberships
  (node TEXT, community INTEGER, strength REAL, "primary" TEXT, conductance REAL, PRIMARY KEY (node, community))'

# The table itself is the earlier export, so a sync that fails at any point is mended by the next.
sqlite3 "$database" > "$work/previous.jsonl" <<SQL
SELECT json_object('node', node, 'community', community, 'strength', strength, 'primary', "primary", 'conductance', conductance)
FROM memberships;
SQL
ueoc export --job "$job" --previous "$work/previous.jsonl" --changes "$work/changes.jsonl" "$@"

# Each line is imported whole, since JSON never holds the separator \037 unescaped.
sqlite3 -bail "$database" <<SQL
CREATE TEMP TABLE lines (line TEXT);
.mode ascii
.separator "\037" "\n"
.import --schema temp '$work/changes.jsonl' lines
.mode list
CREATE TEMP VIEW changes AS SELECT
  line ->> 'node' AS node, line ->> 'community' AS community, line ->> 'change' AS change,
  line ->> 'strength' AS strength, line -> 'primary' AS "primary", line ->> 'conductance' AS conductance
FROM lines;
BEGIN;
DELETE FROM memberships WHERE (node, community) IN (SELECT node, community FROM changes);
INSERT INTO memberships SELECT node, community, strength, "primary", conductance FROM changes WHERE change <> 'left';
COMMIT;
SELECT count(*) || ' ' || change FROM changes GROUP BY change;
SQL
