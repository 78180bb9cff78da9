# Each plan takes two seconds to arrive, and is asked for when a robot is about to run out of moves.
# Try --planner-latency measured, or --invocation periodic.
map: { kind: warehouse }
robots: 50
duration: 10min
plannerLatency: 2s
invocation: on-demand
