      SUBROUTINE CALCFG( MODE, N, X, F, G, NSTATE, NPROB )
C
C     COLVILLE NO. 1.   F  =  E'X  +  X'CX  +  SUM OF D(J)*X(J)**3.
C
      IMPLICIT REAL*8 (A-H,O-Z)
      DIMENSION X(N), G(N), C(5,5), D(5), E(5)
      DATA C /  30.0D0, -20.0D0, -10.0D0,  32.0D0, -10.0D0,
     *         -20.0D0,  39.0D0,  -6.0D0, -31.0D0,  32.0D0,
     *         -10.0D0,  -6.0D0,  10.0D0,  -6.0D0, -10.0D0,
     *          32.0D0, -31.0D0,  -6.0D0,  39.0D0, -20.0D0,
     *         -10.0D0,  32.0D0, -10.0D0, -20.0D0,  30.0D0 /
      DATA D /   4.0D0,   8.0D0,  10.0D0,   6.0D0,   2.0D0 /
      DATA E / -15.0D0, -27.0D0, -36.0D0, -18.0D0, -12.0D0 /
C
      F = 0.0D0
      DO 20 J = 1, 5
         CX = 0.0D0
         DO 10 I = 1, 5
            CX = CX + C(I,J)*X(I)
   10    CONTINUE
         DXX  = D(J)*X(J)**2
         F    = F + X(J)*(E(J) + CX + DXX)
         G(J) = E(J) + 2.0D0*CX + 3.0D0*DXX
   20 CONTINUE
      RETURN
      END
