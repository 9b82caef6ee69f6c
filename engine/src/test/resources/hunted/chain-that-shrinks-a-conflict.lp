\ answer: infeasible
\ options: gap=1e-4
Minimize
 obj: + 0 x0 + 0 x1 + 0 x2 + 0 x3 + 8 x4
Subject To
 r0: - 4 x0 - 4 x3 >= 4
 r1: - 1000 x1 <= 0
 r2: + x1 - 10000 x2 <= 0
 r3: + x2 - 10000 x3 <= 0
Bounds
 x0 >= -1
 x1 >= 1
 x2 free
 x3 free
 x4 free
End
