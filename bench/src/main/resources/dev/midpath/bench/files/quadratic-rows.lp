Maximize
 gain: 3 x + 4 y + [ - z ^ 2 ] / 2
Subject To
 disc: [ x ^ 2 + y ^ 2 ] <= 25
 cone: z + [ 2 x * y - z^2 ] - [ 0.5 y * x ] >= -1
 ring: 1 <= [ x ^ 2 ] + w <= 9
 4 >= [ w * z ]
 on: b = 1 -> x + y <= 6
Bounds
 z free
Binaries
 b
End
