# An hour in a generated warehouse, with the default robot and planner.
map: { kind: warehouse }
robots: 60
duration: 1h
