OBJSENSE MAX
ROWS
 N gain
COLUMNS
 x gain 1
 y gain 2
QMATRIX
 x x -2
 x y 0.3
 y x 0.3
 y y -1
BOUNDS
 FR b y
ENDATA
