# ddrsim compare fleet-size
# Three planners over three fleet sizes, in continuous time and in discrete steps.
base:
  map: { kind: warehouse }
  duration: 10min
  steps: 600
vary:
  planner: [pibt, epibt, md-pibt]
  robots: [25, 50, 100]
seeds: 5
mode: both
