BEGIN  CONN'S EXAMPLE
*  FROM SECTION 1 OF A. R. CONN, LINEAR PROGRAMMING VIA A NONDIFFERENTIABLE
*  PENALTY FUNCTION.  IT STARTS AT (1, 3/2), WHICH IS NO VERTEX.
   MINIMIZE
   METHOD PENALTY
END
NAME          CONN
ROWS
 N  F
 G  PHI1
 G  PHI2
 G  PHI3
COLUMNS
    X         F                  0.5   PHI1              -1.0
    X         PHI2               1.0
    Y         F                  1.0   PHI1               1.0
    Y         PHI2               1.0   PHI3              -1.0
RHS
    RHS       PHI3              -2.0
BOUNDS
 FR BOUND     X
 FR BOUND     Y
 FX INITIAL   X                  1.0
 FX INITIAL   Y                  1.5
ENDATA
