# ddrsim validate shift --find-fleet --explain
# How many robots deliver 95% of a small warehouse's orders within three minutes, and what limits it?
map: shift.csv
cellSize: 1.2m
places:
  Rack: { blocked: true }
  Shelf: { service: 4s }
  Park: { parking: true }
  Charger: { charger: true }
  Pack 1: { service: 15s }
  Pack 2: { service: 10s }
flows:
  - { from: Shelf, to: Pack 1, rate: 140/h }
  - { from: Shelf, to: Pack 2, rate: 120/h }
maxSpeed: 1.5m/s
loadedSpeed: 1.2m/s
acceleration: 0.8m/s^2
batteryRuntime: 8h
robots: 8
duration: 1h
seeds: 3
requirements:
  maxPercentileTaskTime: 3min
