BEGIN  COLVILLE NO. 7
*  A QUARTIC IN 16 VARIABLES (COLVILLE, 1968).
*  PROBLEM 2 OF MURTAGH AND SAUNDERS (1978).
   MINIMIZE
   NONLINEAR VARIABLES      16
   UPPER BOUND             5.0
END
NAME          COLVILL7
ROWS
 E  R1
 E  R2
 E  R3
 E  R4
 E  R5
 E  R6
 E  R7
 E  R8
COLUMNS
    X1        R1                0.22   R2               -1.46
    X1        R3                1.29   R4                -1.1
    X1        R7                1.12
    X2        R1                 0.2   R3               -0.89
    X2        R4               -1.06   R6               -1.72
    X2        R8                0.45
    X3        R1                0.19   R2                -1.3
    X3        R4                0.95   R6               -0.33
    X3        R8                0.26
    X4        R1                0.25   R2                1.82
    X4        R4               -0.54   R5               -1.43
    X4        R7                0.31   R8                -1.1
    X5        R1                0.15   R2               -1.15
    X5        R3               -1.16   R5                1.51
    X5        R6                1.62   R8                0.58
    X6        R1                0.11   R3               -0.96
    X6        R4               -1.78   R5                0.59
    X6        R6                1.24
    X7        R1                0.12   R2                 0.8
    X7        R4               -0.41   R5               -0.33
    X7        R6                0.21   R7                1.12
    X7        R8               -1.03
    X8        R1                0.13   R3               -0.49
    X8        R5               -0.43   R6               -0.26
    X8        R8                 0.1
    X9        R1                 1.0   R7               -0.36
    X10       R2                 1.0
    X11       R3                 1.0
    X12       R4                 1.0
    X13       R5                 1.0
    X14       R6                 1.0
    X15       R7                 1.0
    X16       R8                 1.0
RHS
    RHS       R1                 2.5   R2                 1.1
    RHS       R3                -3.1   R4                -3.5
    RHS       R5                 1.3   R6                 2.1
    RHS       R7                 2.3   R8                -1.5
ENDATA
