* The example in Bajalinov and Racz's paper on the ray method. Its optimum is 4959.
NAME          RAY
ROWS
 N  COST
 L  R1
 G  R2
 L  R3
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    X1        COST                20   R1                   9
    X1        R2                 5.5   R3                -4.5
    X2        COST                21   R1                 1.5
    X2        R2                   1   R3                 -10
    X3        COST                18   R1                   7
    X3        R2                   9   R3                 2.5
    MARKER    'MARKER'                 'INTEND'
RHS
    RHS       R1                1350   R2                1250
    RHS       R3               -1050
BOUNDS
 PL BOUND     X1
 PL BOUND     X2
 PL BOUND     X3
ENDATA
