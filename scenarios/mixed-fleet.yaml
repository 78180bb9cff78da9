# Small pickers and a few slow pallet movers share a warehouse. Results are also given for each class.
map: { kind: warehouse, corridor: 2 }
fleet:
  - { name: picker, count: 40 }
  - { name: pallet mover, count: 5, size: 2, maxSpeed: 1.2m/s, acceleration: 0.8m/s^2, turnSpeed: 60deg/s, dwell: 10s }
duration: 1h
