BEGIN  COLVILLE NO. 2
*  THE DUAL OF NO. 1 (COLVILLE, 1968).  THE X ARE NONLINEAR, THE Y LINEAR.
   MINIMIZE
   NONLINEAR CONSTRAINTS     5
   NONLINEAR VARIABLES       5
END
NAME          COLVILL2
ROWS
 G  R1
 G  R2
 G  R3
 G  R4
 G  R5
 N  COST
COLUMNS
    X1        R1                 0.0
    X2        R2                 0.0
    X3        R3                 0.0
    X4        R4                 0.0
    X5        R5                 0.0
    Y1        R1                16.0   R2                -2.0
    Y1        R4                -1.0   COST              40.0
    Y2        R2                 2.0   R4                -4.0
    Y2        R5                -2.0   COST               2.0
    Y3        R1                 3.5   R3                -2.0
    Y3        COST              0.25
    Y4        R2                 2.0   R4                 4.0
    Y4        R5                 1.0   COST               4.0
    Y5        R2                 9.0   R3                 2.0
    Y5        R4                -1.0   R5                 2.8
    Y5        COST               4.0
    Y6        R1                -2.0   R3                 4.0
    Y6        COST               1.0
    Y7        R1                 1.0   R2                 1.0
    Y7        R3                 1.0   R4                 1.0
    Y7        R5                 1.0   COST              40.0
    Y8        R1                 1.0   R2                 2.0
    Y8        R3                 3.0   R4                 2.0
    Y8        R5                 1.0   COST              60.0
    Y9        R1                -1.0   R2                -2.0
    Y9        R3                -3.0   R4                -4.0
    Y9        R5                -5.0   COST              -5.0
    Y10       R1                -1.0   R2                -1.0
    Y10       R3                -1.0   R4                -1.0
    Y10       R5                -1.0   COST              -1.0
RHS
    RHS       R1                15.0   R2                27.0
    RHS       R3                36.0   R4                18.0
    RHS       R5                12.0
ENDATA
