# Rigid bodies with noisy wheels. The summary gives the tracking error and the least clearance.
# Add --grip 0.15 to see them skid into each other.
map: { kind: warehouse }
robots: 50
diameter: 0.8m
duration: 10min
physics: true
mass: 150kg
wheelForce: 250N
grip: 0.6
wheelNoise: 3%
