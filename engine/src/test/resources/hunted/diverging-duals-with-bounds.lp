\ answer: unbounded
\ options: node-lp=ipm presolve=on
Minimize
 obj: + 3 x0 + 0 x1 + 3 x2 + 0 x3
Subject To
 r0: + 2 x0 + x2 + 2 x4 + 3 x5 = 1
 r1: + 4 x0 + 2 x1 + 2 x2 + 4 x4 + 6 x5 <= 2
Bounds
 0 <= x0 <= 5
 0 <= x1 <= 2
 -inf <= x2 <= -1
 x3 >= -2
 x4 >= -2
 x5 >= -1
Generals
 x5
End
