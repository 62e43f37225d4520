      SUBROUTINE FUNOBJ( MODE, N, X, F, G, NSTATE, NPROB, Z, NWCORE )
C
C     THE COST OF FUEL.   THE LAST CALL REPORTS THE LOSSES THAT FUNCON
C     HAS JUST FOUND.
C
      IMPLICIT DOUBLE PRECISION (A-H,O-Z)
      DIMENSION X(N), G(N), Z(NWCORE), B(3), C(3)
      COMMON /LINES/ WASTE
      DATA B / 7.9D0, 7.8D0, 8.0D0 /,  C / 1.5D-3, 2.0D-3, 5.0D-3 /
C
      F = 0.0D0
      DO 10 J = 1, N
         K = MOD( J - 1, 3 ) + 1
         F = F + (B(K) + C(K)*X(J))*X(J)
         IF (MODE .EQ. 2) G(J) = B(K) + 2.0D0*C(K)*X(J)
   10 CONTINUE
      IF (NSTATE .GE. 2) WRITE (6, 20) WASTE
   20 FORMAT(/ ' LOST IN THE LINES', F10.3, ' MW')
      RETURN
      END
