* The whole numbers x and y, and the fraction z, that come nearest to three measurements.
NAME FIT
ROWS
 N ERROR
 L CAP
COLUMNS
 M 'MARKER' 'INTORG'
 X ERROR -13.4 CAP 1
 Y ERROR -11.8 CAP 1
 M 'MARKER' 'INTEND'
 Z ERROR -9.2 CAP 1
RHS
 RHS CAP 4
BOUNDS
 UP BND X 10
 UP BND Y 10
QUADOBJ
 X X 4
 X Y 2
 X Z 2
 Y Y 4
 Y Z 2
 Z Z 4
ENDATA
