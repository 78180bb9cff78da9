# A robot breaks down in the short aisle for ten minutes. The others take the long one, and throughput dips.
map:
  - "w....@@@@....e"
  - "w............e"
  - "w....@@@@....e"
  - "w....@@@@....e"
  - ".....@@@@....."
  - ".....@@@@....."
  - ".....@@@@....."
  - ".....@@@@....."
  - ".....@@@@....."
  - ".....@@@@....."
  - ".....@@@@....."
  - ".....@@@@....."
  - ".....@@@@....."
  - ".............."
  - ".............."
robots: 4
duration: 30min
breakdowns:
  - { row: 1, col: 6-7, start: 10min, duration: 10min }
