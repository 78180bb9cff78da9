# Random stops as a League of Robot Runners problem gives them: 1 to 4 ticks, of which 3 make a move.
map: { kind: warehouse }
robots: 50
duration: 10min
delayConfig: { pDelay: 0.01, minDelay: 1, maxDelay: 4, eventModel: bernoulli, durationModel: uniform, agentCounter: 3 }
