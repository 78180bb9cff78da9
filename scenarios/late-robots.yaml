# Robots that stop at random, differ in speed, dwell unevenly and hear from the server late.
map: { kind: warehouse }
robots: 50
duration: 10min
stopInterval: 2min
stopDuration: 5s
speedSpread: 20%
dwellSpread: 50%
messageLatency: 50ms
