# An hour in a generated warehouse, with the default fleet, robot and planner. A bare `ddrsim run` is the same run.
map: { kind: warehouse }
duration: 1h
