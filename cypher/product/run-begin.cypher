MERGE (r:UeocRun {scope: $run.scope, number: $run.number}) SET r += $run
