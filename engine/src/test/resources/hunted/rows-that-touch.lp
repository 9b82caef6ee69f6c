\ answer: -15.0
\ options: lp=ipm presolve=off
Minimize
 obj: - 400 x0 - 0.003 x1
Subject To
 r0: + 3.0000000000000003E-4 x1 >= 0.30000000000000004
 r1: + 2.0E-6 x1 <= 0.002
 r2: - 20 x0 >= -0.6000000000000001
\ The upper side of the same row:
 r2_upper: - 20 x0 <= -0.2
Bounds
 -inf <= x0 <= 0.04
 x1 free
End
