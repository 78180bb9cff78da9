# After the MD-PIBT paper's room-128-128-PMLA: ddrsim plan pmla-room --max-bumps 1
map: { kind: room, width: 128, height: 128, corridor: 4, room: 24 }
fleet: 1:200,4:10
oneShot: true
steps: 800
model: pebble
window: 3
attempts: 100
findMode: epibt
priority: let
guidance: none
