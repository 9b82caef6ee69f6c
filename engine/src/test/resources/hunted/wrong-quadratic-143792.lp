\ answer: 4.500000266070004E22
\ options: search=borchers-mitchell presolve=on
Minimize
 obj: + 0 x0 + 0 x1 + 0 x2 + 0 x3 + 0 x4 + 0 x5 + [ + x1 ^ 2 + 8 x1 * x5 + 14 x2 * x5 - 4 x4 * x5
   ] / 2
Subject To
 r0: - 33 x0 + 10 x1 = -3599999928853
 r1: - 3 x0 - 3 x5 = -600000001596
Bounds
 -3 <= x0 <= 200000000534
 300000008867 <= x1 <= 300000008868
 -1 <= x2 <= 3
 0 <= x3 <= 200000000980
 300000000436 <= x4 <= 300000000441
Binaries
 x5
End
