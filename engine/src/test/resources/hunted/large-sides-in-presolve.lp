\ answer: 0.0
\ options: presolve=on
Minimize
 obj: 0 x0
Subject To
 r0: - x0 <= -30000000009082
 r1: - 2 x0 + 3 x1 = -60000000018161
Bounds
 -inf <= x0 <= 30000000009086
 2 <= x1 <= 4
Generals
 x1
End
