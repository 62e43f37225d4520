BEGIN  COLVILLE NO. 1
*  A CUBIC IN 5 VARIABLES (COLVILLE, 1968).
*  PROBLEM 1 OF MURTAGH AND SAUNDERS (1978).
   MINIMIZE
   NONLINEAR VARIABLES       5
END
NAME          COLVILL1
ROWS
 G  R1
 G  R2
 G  R3
 G  R4
 G  R5
 G  R6
 G  R7
 G  R8
 G  R9
 G  R10
COLUMNS
    X1        R1               -16.0   R3                -3.5
    X1        R6                 2.0   R7                -1.0
    X1        R8                -1.0   R9                 1.0
    X1        R10                1.0
    X2        R1                 2.0   R2                -2.0
    X2        R4                -2.0   R5                -9.0
    X2        R7                -1.0   R8                -2.0
    X2        R9                 2.0   R10                1.0
    X3        R3                 2.0   R5                -2.0
    X3        R6                -4.0   R7                -1.0
    X3        R8                -3.0   R9                 3.0
    X3        R10                1.0
    X4        R1                 1.0   R2                 4.0
    X4        R4                -4.0   R5                 1.0
    X4        R7                -1.0   R8                -2.0
    X4        R9                 4.0   R10                1.0
    X5        R2                 2.0   R4                -1.0
    X5        R5                -2.8   R7                -1.0
    X5        R8                -1.0   R9                 5.0
    X5        R10                1.0
RHS
    RHS       R1               -40.0   R2                -2.0
    RHS       R3               -0.25   R4                -4.0
    RHS       R5                -4.0   R6                -1.0
    RHS       R7               -40.0   R8               -60.0
    RHS       R9                 5.0   R10                1.0
ENDATA
