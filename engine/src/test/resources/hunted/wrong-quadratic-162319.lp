\ answer: -0.6000000000000315
\ options: search=zabinyako presolve=on
Minimize
 obj: + 0 x0 + 0 x1 + 0 x2 + 0 x3 + 0 x4 + [ + 0.9 x0 ^ 2 - 1.4 x1 * x2 - 0.2 x2 * x3 + 1.2 x3 * x4
   + 0.4 x4 ^ 2 ] / 2
Subject To
 r0: + 7 x0 + 599999999999993 x2 + 6 x3 >= 1.200000000000009E15
\ The upper side of the same row:
 r0_upper: + 7 x0 + 599999999999993 x2 + 6 x3 <= 1.200000000000013E15
Bounds
 0 <= x0 <= 3
 -1 <= x2 <= 3
 x4 >= 2
Binaries
 x1 x3
End
