NAME rows
ROWS
 N cost
 L disc
 G cone
 E line
COLUMNS
 x cost -1 line 1
 y cost -1 cone 2
 z line 1
RHS
 rhs disc 12 line 3
RANGES
 rng disc 11
QCMATRIX disc
 x x 1
 x y 0.5
 y x 0.5
 y y 1
QSECTION cone
 z z -1
 y z 0.25
QUADOBJ
 z z 2
ENDATA
