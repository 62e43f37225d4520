      SUBROUTINE CALCFG( MODE, N, X, F, G, NSTATE, NPROB )
C
C     HOCK AND SCHITTKOWSKI NO. 71.   F  =  X1 X4 (X1 + X2 + X3)  +  X3.
C
      IMPLICIT REAL*8 (A-H,O-Z)
      DIMENSION X(N), G(N)
C
      SUM  = X(1) + X(2) + X(3)
      F    = X(1)*X(4)*SUM + X(3)
      G(1) = X(4)*(SUM + X(1))
      G(2) = X(1)*X(4)
      G(3) = X(1)*X(4) + 1.0D0
      G(4) = X(1)*SUM
      RETURN
      END
