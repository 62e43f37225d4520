Begin  Dispatch of four power stations, by night, by day and at the peak
*  A job in the manner of MINOS 5.  The rows that meet demand are nonlinear,
*  since the lines from the two far stations lose power.
   Minimize
   Objective = FUNOBJ
   Rows                            10
   Columns                         20
   Elements                        50
   Nonlinear constraints            3
   Nonlinear Jacobian variables     9
   Nonlinear objective variables    9
   Jacobian                    Sparse
   Derivative level                 3
   Superbasics limit               12
   Major iterations                30
   Penalty parameter              0.1
   Print level (JFLXB)          00001
End    Dispatch
NAME          DISPATCH
ROWS
 G  NIGHT
 G  DAY
 G  PEAK
 L  RAMP
 L  WATER
COLUMNS
    COAL1     NIGHT              0.0   RAMP              -1.0
    OIL1      NIGHT              0.0
    GAS1      NIGHT              1.0
    COAL2     DAY                0.0   RAMP               1.0
    OIL2      DAY                0.0
    GAS2      DAY                1.0
    COAL3     PEAK               0.0
    OIL3      PEAK               0.0
    GAS3      PEAK               1.0
    HYDRO1    NIGHT              1.0   WATER              1.0
    HYDRO2    DAY                1.0   WATER              1.0
    HYDRO3    PEAK               1.0   WATER              1.0
RHS
    LAGRANGE  NIGHT              8.5   DAY                9.5
    LAGRANGE  PEAK               9.5
    DEMAND    NIGHT            500.0   DAY              850.0
    DEMAND    PEAK            1100.0   RAMP             120.0
    DEMAND    WATER            200.0
BOUNDS
 LO LIMITS    COAL1            150.0
 UP LIMITS    COAL1            600.0
 LO LIMITS    OIL1             100.0
 UP LIMITS    OIL1             400.0
 LO LIMITS    GAS1              50.0
 UP LIMITS    GAS1             200.0
 LO LIMITS    COAL2            150.0
 UP LIMITS    COAL2            600.0
 LO LIMITS    OIL2             100.0
 UP LIMITS    OIL2             400.0
 LO LIMITS    GAS2              50.0
 UP LIMITS    GAS2             200.0
 LO LIMITS    COAL3            150.0
 UP LIMITS    COAL3            600.0
 LO LIMITS    OIL3             100.0
 UP LIMITS    OIL3             400.0
 LO LIMITS    GAS3              50.0
 UP LIMITS    GAS3             200.0
 UP LIMITS    HYDRO1           150.0
 UP LIMITS    HYDRO2           150.0
 UP LIMITS    HYDRO3           150.0
 FR INITIAL   COAL1            400.0
 FX INITIAL   OIL1             300.0
 FR INITIAL   COAL2            400.0
 FX INITIAL   OIL2             300.0
 FR INITIAL   COAL3            400.0
 FX INITIAL   OIL3             300.0
ENDATA
