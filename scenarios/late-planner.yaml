# The planner misses every deadline, so the fleet runs on its fail policy alone.
# Try --fail-policy lra, under which robots that meet head-on never part.
map: { kind: warehouse }
robots: 50
duration: 10min
plannerLatency: 2s
plannerTimeout: 0.5s
failPolicy: pibt
