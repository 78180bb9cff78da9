# ddrsim validate site
# What a small warehouse demands of its fleet. `ddrsim run site` makes one run of it.
map: { kind: warehouse }
robots: 40
duration: 30min
margin: 5cm
seeds: 5
requirements:
  minThroughput: 3600/h
  minWindowThroughput: 3000/h
  throughputWindow: 5min
  maxTaskTime: 10min
  maxPercentileTaskTime: 90s
  taskPercentile: 95
  minClearance: 5cm
