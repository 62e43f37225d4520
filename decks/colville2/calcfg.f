      SUBROUTINE CALCFG( MODE, N, X, F, G, NSTATE, NPROB )
C
C     COLVILLE NO. 2.   F  =  X'CX  +  2 * SUM OF D(J)*X(J)**3.
C
      IMPLICIT REAL*8 (A-H,O-Z)
      DIMENSION X(N), G(N)
      COMMON /COLVIL/ C(5,5), D(5)
C
      F = 0.0D0
      DO 20 J = 1, N
         G(J) = 6.0D0*D(J)*X(J)**2
         F    = F + 2.0D0*D(J)*X(J)**3
         DO 10 I = 1, N
            G(J) = G(J) + 2.0D0*C(I,J)*X(I)
            F    = F + X(I)*C(I,J)*X(J)
   10    CONTINUE
   20 CONTINUE
      RETURN
      END
      BLOCK DATA
      IMPLICIT REAL*8 (A-H,O-Z)
      COMMON /COLVIL/ C(5,5), D(5)
      DATA C / 30, -20, -10,  32, -10,   -20,  39,  -6, -31,  32,
     *        -10,  -6,  10,  -6, -10,    32, -31,  -6,  39, -20,
     *        -10,  32, -10, -20,  30 /,   D / 4, 8, 10, 6, 2 /
      END
