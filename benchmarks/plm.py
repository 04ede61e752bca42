"""Prints the seconds that NetworKit's PLM takes on two threads, for an edge list of whole numbers. It needs only NetworKit."""
import sys
import time

import networkit

networkit.setNumberOfThreads(2)
graph = networkit.graphio.EdgeListReader(" ", 0, continuous=sys.argv[2] == "continuous").read(sys.argv[1])
started = time.perf_counter()
networkit.community.PLM(graph).run()
print(time.perf_counter() - started)
