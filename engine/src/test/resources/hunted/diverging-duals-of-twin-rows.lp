\ answer: unbounded
\ options: node-lp=ipm presolve=on
Minimize
 obj: + 2 x0 + 0 x1
Subject To
 r0: + 21 x0 + 3 x2 = 33
 r1: - 42 x0 - 6 x2 <= -66
Bounds
 -inf <= x0 <= 1
 -2 <= x1 <= 4
 x2 free
Generals
 x1
End
