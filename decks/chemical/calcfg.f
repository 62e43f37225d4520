      SUBROUTINE CALCFG( MODE, N, X, F, G, NSTATE, NPROB )
C
C     CHEMICAL EQUILIBRIUM.  F IS THE FREE ENERGY, THE SUM OF
C     X(J)*( C(J) + LOG( X(J)/TOTAL ) ),  WHERE TOTAL IS THAT OF THE
C     PHASE OF SPECIES J.  PHASE K STARTS AT SPECIES JFIRST(K).
C     EVERY X(J) NEEDS A POSITIVE LOWER BOUND.
C
      IMPLICIT REAL*8 (A-H,O-Z)
      DIMENSION X(N), G(N), C(45), JFIRST(8)
      DATA JFIRST / 1, 5, 18, 36, 39, 42, 44, 46 /
      DATA C / 0.0D0, -7.69D0, -11.52D0, -36.6D0,
     2         -10.94D0, 6*0.0D0, 2.5966D0, -39.39D0, -21.35D0,
     2         -32.84D0, 6.26D0, 0.0D0,
     3         10.45D0, 0.0D0, -0.5D0, 3*0.0D0, 2.2435D0, 0.0D0,
     3         -39.39D0, -21.49D0, -32.84D0, 6.12D0, 2*0.0D0,
     3         -1.9028D0, -2.8889D0, -3.3622D0, -7.4854D0,
     4         -15.639D0, 0.0D0, 21.81D0,
     5         -16.79D0, 0.0D0, 18.9779D0,
     6         0.0D0, 11.959D0,
     7         0.0D0, 12.899D0 /
C
      F = 0.0D0
      DO 30 K = 1, 7
         J1 = JFIRST(K)
         J2 = JFIRST(K+1) - 1
         TOTAL = 0.0D0
         DO 10 J = J1, J2
            TOTAL = TOTAL + X(J)
   10    CONTINUE
         DO 20 J = J1, J2
            G(J) = C(J) + DLOG( X(J)/TOTAL )
            F    = F + X(J)*G(J)
   20    CONTINUE
   30 CONTINUE
      RETURN
      END
