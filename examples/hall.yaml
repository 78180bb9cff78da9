map: hall.csv
cellSize: 1.25m
places:
  Rack: { blocked: true }
  "P*": { service: 12s }
  Dock: { service: { mean: 20s, spread: 25% } }
  walkway: { row: 4, col: 3-6, maxSpeed: 0.5m/s }
