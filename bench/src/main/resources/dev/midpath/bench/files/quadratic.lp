Minimize
 cost: - 6 x + [ 2 x ^ 2 + 0.3 x * y
   - y * z[1] + 4 z[1] ^ 2 ] / 2 + 5 -[y^2+2y*w]/2
Subject To
 cap: x + y <= 10
Binaries
 w
End
