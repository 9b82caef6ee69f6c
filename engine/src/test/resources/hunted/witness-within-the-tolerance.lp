\ answer: infeasible
\ options: search=auto
Minimize
 obj: x3
Subject To
 r0: - 3 x0 + x2 + 2 x4 = 10
 r1: 25 <= 25 x2 <= 29
 r2: x0 - 10000000 x1 = 0
 r3: x1 = 0
Bounds
 x0 free
 x1 free
 x3 free
 x4 >= 3
Generals
 x4
End
