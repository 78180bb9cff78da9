# After the MD-PIBT paper's maze-128-128-PMLA: ddrsim plan pmla-maze --max-bumps 1
map: { kind: maze, width: 128, height: 128, corridor: 10 }
fleet: 1:100,5:5
oneShot: true
steps: 1800
model: pebble
window: 3
attempts: 100
findMode: epibt
priority: let
guidance: none
