\ answer: unbounded
\ options: crossover=off presolve=on
Minimize
 obj: - 0.4 x0 + 0 x1 + [ + 0.010000000000000002 x0 ^ 2 - 2.0E-4 x0 * x1 + 1.0E-6 x1 ^ 2 ] / 2
Subject To
Bounds
 x0 >= 10
 x1 >= -1000
End
