\ answer: 7.5348908405913075
\ options: search=auto presolve=on
Minimize
 obj: + 0 x0 + 0 x1 + 0 x2 + 0 x3 + 0 x4 + 0 x5 + 0 x6 + [ + x0 ^ 2 + 12 x1 * x3 + 8 x1 * x4
   - 10 x1 * x5 + 4 x2 ^ 2 + 14 x2 * x3 + 2 x3 * x4 + 12 x3 * x6 + 2 x4 * x5 + 18 x5 * x6 ] / 2
Subject To
 r0: + x0 - 8000000000 x6 = -7999999999
 r1: - 35 x0 - x2 - 30 x3 >= -161
\ The upper side of the same row:
 r1_upper: - 35 x0 - x2 - 30 x3 <= -156
Bounds
 -inf <= x0 <= 5
 -inf <= x2 <= 3
 1 <= x4 <= 5
 -inf <= x6 <= 2
Binaries
 x1 x3 x5
End
