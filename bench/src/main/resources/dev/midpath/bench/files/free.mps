* Every section of free MPS
NAME plant
OBJSENSE
 MAX
OBJNAME gain
ROWS
 N spare
 N gain
 L cap
 G need
 E mix
LAZYCONS
 L late
COLUMNS
 m 'MARKER' 'INTORG'
 open gain -5 cap -8.5
 count gain 1.5D+0 need 1 $ remark
 m 'MARKER' 'INTEND'
 x gain 3 cap 1
 x mix 0.1 spare 2
 y need 2e-1 mix -1
 z late 1
 x late 4
RHS
 rhs gain -7 need 0.1
 late 12
RANGES
 rng mix -0.3 cap 4
BOUNDS
 UP b x 40
 MI b y
 LO b z 2
 SC b z 9
 BV open
 LI b count -3
 FX b unused 1
SOS
 S2 SOS curve 1
 x 1
 y:2
 curve z 3
INDICATORS
 IF late open 0
ENDATA
