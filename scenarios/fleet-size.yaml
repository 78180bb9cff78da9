# ddrsim compare fleet-size
# Three planners over three fleet sizes, in continuous time and in discrete steps.
# All of them pay for their turns, and each runs with guidance and without it.
base:
  map: { kind: warehouse }
  model: rotation
  duration: 10min
  steps: 600
vary:
  planner: [pibt, epibt, md-pibt]
  guidance: [none, auto]
  robots: [25, 50, 100]
seeds: 5
mode: both
