      SUBROUTINE CALCFG( MODE, N, X, F, G, NSTATE, NPROB )
C
C     COLVILLE NO. 7.   WITH  Q(J) = X(J)**2 + X(J) + 1,  F IS THE SUM
C     OF ALL Q(J)**2, AND OF Q(I)*Q(J) FOR THE 30 PAIRS IN IPAIR.
C
      IMPLICIT REAL*8 (A-H,O-Z)
      DIMENSION X(N), G(N), Q(16), IPAIR(2,30)
      DATA IPAIR /  1, 4,   1, 7,   1, 8,   1,16,   2, 3,   2, 7,
     *              2,10,   3, 7,   3, 9,   3,10,   3,14,   4, 7,
     *              4,11,   4,15,   5, 6,   5,10,   5,12,   5,16,
     *              6, 8,   6,15,   7,11,   7,13,   8,10,   8,15,
     *              9,12,   9,16,  10,14,  11,13,  12,14,  13,14 /
C
C     G FIRST GATHERS THE DERIVATIVES WITH RESPECT TO Q.
C
      F = 0.0D0
      DO 10 J = 1, 16
         Q(J) = X(J)**2 + X(J) + 1.0D0
         F    = F + Q(J)**2
         G(J) = 2.0D0*Q(J)
   10 CONTINUE
      DO 20 K = 1, 30
         I    = IPAIR(1,K)
         J    = IPAIR(2,K)
         F    = F + Q(I)*Q(J)
         G(I) = G(I) + Q(J)
         G(J) = G(J) + Q(I)
   20 CONTINUE
      DO 30 J = 1, 16
         G(J) = G(J)*(2.0D0*X(J) + 1.0D0)
   30 CONTINUE
      RETURN
      END
