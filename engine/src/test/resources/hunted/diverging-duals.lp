\ answer: unbounded
\ options: node-lp=ipm presolve=on
Minimize
 obj: + 0 x0 - 4 x1
Subject To
 r0: + 39 x2 + 14 x3 <= 106
 r1: - 3 x2 <= -6
 r2: + 0 x0 >= -70
 r3: + 19 x0 - 19 x1 + 10 x3 = 58
 r4: + 3 x0 - 3 x1 - 2 x2 >= 2
Bounds
 x0 >= 2
 x1 >= -2
 0 <= x2 <= 3
 x3 = 2
Generals
 x0 x1 x2
End
