      SUBROUTINE CALCFG( MODE,N,X,F,G,NSTATE,NPROB )
      REAL*8     X(N),F,G(N)
      F    = X(1)**2
      G(1) = 2.0*X(1)
      RETURN
      END
