# The middle cross aisle closes for a quarter of an hour, and later a workstation closes for good.
map: { kind: warehouse }
robots: 50
duration: 1h
closures:
  - { row: 2-28, col: 21-22, start: 15min, duration: 15min }
  - { row: 13, col: 0, start: 45min }
