      SUBROUTINE CALCON( MODE, M, N, NJAC, X, F, G, NSTATE, NPROB )
C
C     THE PRODUCT OF THE VARIABLES, AND THE SUM OF THEIR SQUARES.
C
      IMPLICIT REAL*8 (A-H,O-Z)
      DIMENSION X(N), F(M), G(M,N)
C
      F(1) = X(1)*X(2)*X(3)*X(4)
      F(2) = 0.0D0
      DO 10 J = 1, N
         F(2)   = F(2) + X(J)**2
         G(1,J) = F(1)/X(J)
         G(2,J) = 2.0D0*X(J)
   10 CONTINUE
      RETURN
      END
