g3 1 1 0	# problem functions
 3 2 1 1 0	# vars, constraints, objectives, ranges, eqns
 2 1
 0 0
 2 2 2
 0 0 0 1
 0 1 1 0 0
 3 1
 0 0
 1 0 0 0 0
S0 1 priority
1 7
V3 1 0
0 2
o44	#exp
v1
C0
o54
3
o2
v3
v3
n4
o3
n1
v0
C1
o1
o43
v3
o42
o39
v0
O0 1
o0
o76
v0
n1.5
o16
o78
n2
v1
d1
0 1
x1
0 1
r
0 5 90
2 -2
b
0 1 4
2 -1
3
k2
1
2
J0 2
0 0
1 2
J1 1
2 -1
G0 1
2 6
