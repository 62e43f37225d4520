C     A COST THAT GROWS FASTER THAN EACH VARIABLE, FOR THE GENERATED MODELS.
      SUBROUTINE CALCFG( MODE,N,X,F,G,NSTATE,NPROB )
      IMPLICIT NONE
      INTEGER    MODE,N,NSTATE,NPROB,J
      REAL*8     X(N),F,G(N),W,ROOT
      F = 0
      DO J = 1, N
         W    = 1 + 0.25D0*MOD(J,7)
         ROOT = SQRT(1 + X(J))
         F    = F + W*(1 + X(J))*ROOT
         G(J) = 1.5D0*W*ROOT
      END DO
      END
