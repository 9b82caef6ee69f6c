g3 1 1 0	# Two processes with logarithmic yields, of which either or both may be built
 4 3 1 0 0
 1 0
 0 0
 2 0 0
 0 0 0 1
 2 0 0 0 0
 6 4
 0 0
 0 0 0 0 0
C0	# 2 log(1 + x0) + 1.5 log(1 + x1)
o0
o2
n2
o43
o0
v0
n1
o2
n1.5
o43
o0
v1
n1
C1
n0
C2
n0
O0 0
n0
r
2 4
1 0
1 0
b
0 0 20
0 0 20
0 0 1
0 0 1
k3
2
4
5
J0 2
0 0
1 0
J1 2
0 1
2 -20
J2 2
1 1
3 -20
G0 4
0 1
1 1
2 3
3 2
