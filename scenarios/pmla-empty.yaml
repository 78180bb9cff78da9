# The MD-PIBT paper's empty-64-64-PMLA: ddrsim plan pmla-empty --max-bumps 1
map: { kind: empty, width: 64, height: 64 }
fleet: 1:300,5:15
oneShot: true
steps: 500
model: pebble
window: 3
attempts: 100
findMode: epibt
priority: let
guidance: none
