NAME curved
ROWS
 N cost
 L cap
COLUMNS
 x cost -6 cap 1
 y cost -6 cap 1
 z cap 2
RHS
 rhs cap 10
QUADOBJ
 x x 2 y 1
 y y 2.5 $ remark
QSECTION cost
 z x -0.1
ENDATA
NAME curved
QUADOBJ
 z z 4
 late late 1
ENDATA
