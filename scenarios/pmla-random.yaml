# After the MD-PIBT paper's random-128-128-PMLA: ddrsim plan pmla-random --max-bumps 1
map: { kind: random, width: 128, height: 128, corridor: 4, obstacles: 4.9% }
fleet: 1:400,4:20
oneShot: true
steps: 700
model: pebble
window: 3
attempts: 100
findMode: epibt
priority: let
guidance: none
