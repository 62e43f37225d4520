      SUBROUTINE CALCON( MODE, M, N, NJAC, X, F, G, NSTATE, NPROB )
C
C     F(J)  =  2 (CX)(J)  +  3 D(J)*X(J)**2.   THE DATA ARE WITH CALCFG.
C
      IMPLICIT REAL*8 (A-H,O-Z)
      DIMENSION X(N), F(M), G(M,N)
      COMMON /COLVIL/ C(5,5), D(5)
C
      DO 20 J = 1, M
         F(J) = 3.0D0*D(J)*X(J)**2
         DO 10 I = 1, N
            F(J)   = F(J) + 2.0D0*C(J,I)*X(I)
            G(J,I) = 2.0D0*C(J,I)
   10    CONTINUE
         G(J,J) = G(J,J) + 6.0D0*D(J)*X(J)
   20 CONTINUE
      RETURN
      END
