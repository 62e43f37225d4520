      SUBROUTINE FUNCON( MODE, M, N, NJAC, X, F, G, NSTATE, NPROB,
     1                   Z, NWCORE )
C
C     POWER DELIVERED IN EACH PERIOD.   X HOLDS THE OUTPUT OF COAL, OIL
C     AND GAS FOR ONE PERIOD AFTER ANOTHER.   THE GAS STATION HAS NO
C     LOSSES, SO ITS ELEMENTS OF G ARE LEFT AS THE MPS FILE HAS THEM.
C
      IMPLICIT DOUBLE PRECISION (A-H,O-Z)
      DIMENSION X(N), F(M), G(NJAC), Z(NWCORE)
      COMMON /LINES/ WASTE
C
      WASTE = 0.0D0
      DO 10 I = 1, M
         K      = 3*(I - 1)
         COAL   = 4.0D-5*X(K+1)
         OIL    = 8.0D-5*X(K+2)
         DROP   = COAL*X(K+1) + OIL*X(K+2)
         F(I)   = X(K+1) + X(K+2) + X(K+3) - DROP
         WASTE  = WASTE + DROP
         IF (MODE .EQ. 0) GO TO 10
         G(K+1) = 1.0D0 - 2.0D0*COAL
         G(K+2) = 1.0D0 - 2.0D0*OIL
   10 CONTINUE
      RETURN
      END
