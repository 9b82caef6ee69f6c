\ answer: -20.7
\ options: presolve=on
Minimize
 obj: 2 x0 + 4 x1 - x2
Subject To
 r0: 2 x0 + 4 x1 - x2 = -20.7
 r1: x2 <= 48.3
Bounds
 -1e19 <= x0 <= 1e19
 -1e19 <= x1 <= 1
 x2 free
Generals
 x1
End
