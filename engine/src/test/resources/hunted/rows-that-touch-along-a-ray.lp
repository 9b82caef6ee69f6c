\ answer: unbounded
\ options: lp=ipm presolve=on
Minimize
 obj: + 0 x0 + 0 x1 - x2
Subject To
 r0: + 70000 x0 - 10000 x2 - 20000 x3 >= 90000
\ The upper side of the same row:
 r0_upper: + 70000 x0 - 10000 x2 - 20000 x3 <= 120000
 r1: + 280000 x0 - 40000 x2 - 80000 x3 = 480000
Bounds
 x0 >= 2
 0 <= x1 <= 5000
 x2 >= -4
 x3 free
End
