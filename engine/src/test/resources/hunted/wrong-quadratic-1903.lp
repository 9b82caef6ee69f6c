\ answer: 20.0
\ options: search=auto presolve=on
Minimize
 obj: + 2 x0 + 8 x1 + 0 x2 + [ + 4 x2 ^ 2 ] / 2
Subject To
 r0: - x0 + x1 + 599999999999999 x2 = 1.799999999999996E15
 r1: + 5 x0 <= 16
Bounds
 x0 >= 1
 x2 >= 2
Binaries
 x1
End
