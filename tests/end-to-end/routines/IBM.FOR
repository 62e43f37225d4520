//MODEL    JOB (1234),'TEST',CLASS=A
//         EXEC FORTHCLG,PARM.FORT='OPT=2',
//         REGION.GO=256K
//FORT.SYSIN DD *
      SUBROUTINE CALCFG( MODE,N,/X/,F,G,NSTATE,NPROB )                  IBM00010
      IMPLICIT REAL*8 (A-H,O-Z,$)                                       IBM00020
      GENERIC                                                           IBM00030
      REAL*8     X(1),G(1),MACHEP/Z3410000000000000/,DMACH(1)           IBM00040
      REAL*4     HALF,BIG,V(3),SMACH,TEN*8(2)/2*Z41A0000000000000/,T(4) IBM00050
      INTEGER*2  MINUS                                                  IBM00060
      INTEGER    WORDS(2)                                               IBM00070
      LOGICAL*1  FLAG                                                   IBM00080
      EXTERNAL   &TWICE                                                 IBM00090
      EQUIVALENCE (DMACH(1),WORDS(1)),(SMACH,IWORD)                     IBM00100
      DATA       HALF,MASK,THREE /Z40800000,ZFF,Z4130000000000000/,     IBM00110
     1   MINUS /ZFFFE/, BIG /Z7FFFFFFF/, FLAG /Z01/                     IBM00120
      DATA       (V(J),J=1,3),K /2*ZC1100000,2*Z0/, T /'(5H TEN=,F4.0)'/IBM00130
      DATA       WORDS(1),WORDS(2) /Z42640000,Z0/, IWORD /Z41200000/    IBM00140
      F = (X(1) - 1)**2 + (X(2) - 2)**2 + THREE                         IBM00150
      G(1) = TWICE(X(1) - 1)                                            IBM00160
      G(2) = TWICE(X(2) - 2)                                            IBM00170
      IF (NSTATE .NE. 1) RETURN                                         IBM00180
      CALL ERRSET( 208,256,-1,1 )                                       IBM00190
      CALL OVERFL( JOVER )                                              IBM00200
      ANGLE = DARSIN(1.0D0) + ARCOS(HALF + HALF)                        IBM00210
      WRITE (6, 1000) MACHEP*16D0**13,HALF,V,DMACH,SMACH,ANGLE,         IBM00220
     1   MASK,MINUS,K,JOVER,LAND(MASK,6),FLAG                           IBM00230
      PUNCH 1010, THREE                                                 IBM00240
      CALL LEAVE( &10 )                                                 IBM00250
      STOP                                                              IBM00260
   10 PRINT, 'BACK', BIG                                                IBM00270
      WRITE (6, T) TEN(2)                                               IBM00275
      RETURN                                                            IBM00280
 1000 FORMAT(' IBM', 8F7.2, 5I4, L2)                                    IBM00290
 1010 FORMAT(5H&10 $, F4.1)                                             IBM00300
      END                                                               IBM00310
      REAL FUNCTION                                                     IBM00320
     1   TWICE*8( A )                                                   IBM00330
      REAL*8     A                                                      IBM00340
      TWICE = 2*A                                                       IBM00350
      RETURN                                                            IBM00360
      END                                                               IBM00370
      SUBROUTINE LEAVE( * )                                             IBM00380
      RETURN 1                                                          IBM00390
      END                                                               IBM00400
/*
//GO.SYSIN DD *
      BEGIN
      END
/*
//
