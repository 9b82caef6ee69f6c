\ Every section of the LP format
Maximize
 gain: 3 x + 2.5 y[1,2] - z + 4 - 0.5 gen
Subject To
 cap: x + y[1,2]
   - 8 open <= 0.3
 band: -0.1 <= x - z + 1 <= 0.3
 2 <= x + gen
 twice: x + z >= 1
\ The upper side of the same row:
 twice_upper: x + z <= 7
 when: open = 1 -> x + z >= 2
 empty: >= -1
Lazy Constraints
 cap: 2 z == 4
Bounds
 x <= 40
 -inf <= y[1,2] <= 5
 z free
 2 <= s <= 9
 gen = 3
Generals
 gen z
Binaries
 open
Semi-Continuous
 s
SOS
 curve: S2:: x:1 y[1,2]:2
   z:3
End
