# ddrsim compare paper-ddr --map random-32-32-20.map
# The MD-PIBT paper's experiment with differential-drive robots (Jiang, Zhang, Veerapaneni and Li).
# Its map is in the Moving AI benchmark. Without --map, this runs on a generated map of the same size and density.
base:
  map: { kind: random, width: 32, height: 32, obstacles: 0.2 }
  profile: lsmart
  guidance: none
  replanPeriod: 1s
  duration: 5min
vary:
  planner:
    - { label: PIBT, planner: pibt, model: pebble }
    - { label: EPIBT, planner: epibt }
    - { label: MD-PIBT w=3, planner: md-pibt, window: 3, priority: sd, attempts: 1000 }
    - { label: MD-PIBT w=6, planner: md-pibt, window: 6, priority: sd, attempts: 1000 }
  robots: [50, 100, 200, 300]
seeds: 10
