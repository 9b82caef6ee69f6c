*SENSE:Maximize
NAME          two words
ROWS
 N  the cost
 L  row 1
 E  row 2
COLUMNS
    col 1     the cost           1.5   row 1               2.
              row 2              -.5
    col 2     row 1                1   row 2                1
RHS
    set 1     row 1                4
              row 2                1
RANGES
              row 1              2.5
BOUNDS
 UP set 1     col 1               -1
 FR           col 2
ENDATA
