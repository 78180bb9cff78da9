# ddrsim compare large-robots
# Where C > 1 earns its place: one trip each for 300 small robots and 15 of 5 × 5 cells, with no guidance.
# The two planners differ only in C, the robots that one path may bump: 1 for epibt, and any number for md-pibt.
base: pmla-empty.yaml
vary:
  planner: [epibt, md-pibt]
seeds: 10
