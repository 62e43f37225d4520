      SUBROUTINE CALCFG( MODE, N, X, F, G, NSTATE, NPROB )
C
C     GROWTH, AFTER MANNE.   X HOLDS CAPITAL AND THEN CONSUMPTION, FOR
C     N/2 PERIODS.   F IS THE DISCOUNTED UTILITY OF CONSUMPTION.
C
      IMPLICIT REAL*8 (A-H,O-Z)
      DIMENSION X(N), G(N)
C
      NT = N/2
      F  = 0.0D0
      W  = 1.0D0
      DO 10 J = 1, NT
         W = 0.95D0*W
         IF (J .EQ. NT) W = W/0.05D0
         F       = F + W*DLOG( X(NT+J) )
         G(J)    = 0.0D0
         G(NT+J) = W/X(NT+J)
   10 CONTINUE
      RETURN
      END
