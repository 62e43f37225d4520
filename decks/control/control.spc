BEGIN  CONTROL OVER 20 PERIODS
*  A BOUNDED FORCE U BRINGS A VAN DER POL OSCILLATOR TOWARD REST IN
*  5 UNITS OF TIME, FROM POSITION P = 1.5 AND VELOCITY V = 0.
*  ROWS DV AND DP ARE BACKWARD EULER STEPS.  WRITTEN BY PERIODS.AWK.
   MINIMIZE
   NONLINEAR CONSTRAINTS          20
   NONLINEAR JACOBIAN VARIABLES   40
   NONLINEAR OBJECTIVE VARIABLES  60
   JACOBIAN SPARSE
END
NAME          CONTROL
ROWS
 E  DV1
 E  DV2
 E  DV3
 E  DV4
 E  DV5
 E  DV6
 E  DV7
 E  DV8
 E  DV9
 E  DV10
 E  DV11
 E  DV12
 E  DV13
 E  DV14
 E  DV15
 E  DV16
 E  DV17
 E  DV18
 E  DV19
 E  DV20
 E  DP1
 E  DP2
 E  DP3
 E  DP4
 E  DP5
 E  DP6
 E  DP7
 E  DP8
 E  DP9
 E  DP10
 E  DP11
 E  DP12
 E  DP13
 E  DP14
 E  DP15
 E  DP16
 E  DP17
 E  DP18
 E  DP19
 E  DP20
COLUMNS
    P1        DV1                  0
    P1        DP1                  1
    P1        DP2                 -1
    P2        DV2                  0
    P2        DP2                  1
    P2        DP3                 -1
    P3        DV3                  0
    P3        DP3                  1
    P3        DP4                 -1
    P4        DV4                  0
    P4        DP4                  1
    P4        DP5                 -1
    P5        DV5                  0
    P5        DP5                  1
    P5        DP6                 -1
    P6        DV6                  0
    P6        DP6                  1
    P6        DP7                 -1
    P7        DV7                  0
    P7        DP7                  1
    P7        DP8                 -1
    P8        DV8                  0
    P8        DP8                  1
    P8        DP9                 -1
    P9        DV9                  0
    P9        DP9                  1
    P9        DP10                -1
    P10       DV10                 0
    P10       DP10                 1
    P10       DP11                -1
    P11       DV11                 0
    P11       DP11                 1
    P11       DP12                -1
    P12       DV12                 0
    P12       DP12                 1
    P12       DP13                -1
    P13       DV13                 0
    P13       DP13                 1
    P13       DP14                -1
    P14       DV14                 0
    P14       DP14                 1
    P14       DP15                -1
    P15       DV15                 0
    P15       DP15                 1
    P15       DP16                -1
    P16       DV16                 0
    P16       DP16                 1
    P16       DP17                -1
    P17       DV17                 0
    P17       DP17                 1
    P17       DP18                -1
    P18       DV18                 0
    P18       DP18                 1
    P18       DP19                -1
    P19       DV19                 0
    P19       DP19                 1
    P19       DP20                -1
    P20       DV20                 0
    P20       DP20                 1
    V1        DV1                  0
    V1        DV2                 -1
    V1        DP1              -0.25
    V2        DV2                  0
    V2        DV3                 -1
    V2        DP2              -0.25
    V3        DV3                  0
    V3        DV4                 -1
    V3        DP3              -0.25
    V4        DV4                  0
    V4        DV5                 -1
    V4        DP4              -0.25
    V5        DV5                  0
    V5        DV6                 -1
    V5        DP5              -0.25
    V6        DV6                  0
    V6        DV7                 -1
    V6        DP6              -0.25
    V7        DV7                  0
    V7        DV8                 -1
    V7        DP7              -0.25
    V8        DV8                  0
    V8        DV9                 -1
    V8        DP8              -0.25
    V9        DV9                  0
    V9        DV10                -1
    V9        DP9              -0.25
    V10       DV10                 0
    V10       DV11                -1
    V10       DP10             -0.25
    V11       DV11                 0
    V11       DV12                -1
    V11       DP11             -0.25
    V12       DV12                 0
    V12       DV13                -1
    V12       DP12             -0.25
    V13       DV13                 0
    V13       DV14                -1
    V13       DP13             -0.25
    V14       DV14                 0
    V14       DV15                -1
    V14       DP14             -0.25
    V15       DV15                 0
    V15       DV16                -1
    V15       DP15             -0.25
    V16       DV16                 0
    V16       DV17                -1
    V16       DP16             -0.25
    V17       DV17                 0
    V17       DV18                -1
    V17       DP17             -0.25
    V18       DV18                 0
    V18       DV19                -1
    V18       DP18             -0.25
    V19       DV19                 0
    V19       DV20                -1
    V19       DP19             -0.25
    V20       DV20                 0
    V20       DP20             -0.25
    U1        DV1              -0.25
    U2        DV2              -0.25
    U3        DV3              -0.25
    U4        DV4              -0.25
    U5        DV5              -0.25
    U6        DV6              -0.25
    U7        DV7              -0.25
    U8        DV8              -0.25
    U9        DV9              -0.25
    U10       DV10             -0.25
    U11       DV11             -0.25
    U12       DV12             -0.25
    U13       DV13             -0.25
    U14       DV14             -0.25
    U15       DV15             -0.25
    U16       DV16             -0.25
    U17       DV17             -0.25
    U18       DV18             -0.25
    U19       DV19             -0.25
    U20       DV20             -0.25
RHS
    START     DP1                1.5
BOUNDS
 FR BOUND     P1
 FR BOUND     P2
 FR BOUND     P3
 FR BOUND     P4
 FR BOUND     P5
 FR BOUND     P6
 FR BOUND     P7
 FR BOUND     P8
 FR BOUND     P9
 FR BOUND     P10
 FR BOUND     P11
 FR BOUND     P12
 FR BOUND     P13
 FR BOUND     P14
 FR BOUND     P15
 FR BOUND     P16
 FR BOUND     P17
 FR BOUND     P18
 FR BOUND     P19
 FR BOUND     P20
 FR BOUND     V1
 FR BOUND     V2
 FR BOUND     V3
 FR BOUND     V4
 FR BOUND     V5
 FR BOUND     V6
 FR BOUND     V7
 FR BOUND     V8
 FR BOUND     V9
 FR BOUND     V10
 FR BOUND     V11
 FR BOUND     V12
 FR BOUND     V13
 FR BOUND     V14
 FR BOUND     V15
 FR BOUND     V16
 FR BOUND     V17
 FR BOUND     V18
 FR BOUND     V19
 FR BOUND     V20
 LO BOUND     U1                -0.4
 UP BOUND     U1                 0.8
 LO BOUND     U2                -0.4
 UP BOUND     U2                 0.8
 LO BOUND     U3                -0.4
 UP BOUND     U3                 0.8
 LO BOUND     U4                -0.4
 UP BOUND     U4                 0.8
 LO BOUND     U5                -0.4
 UP BOUND     U5                 0.8
 LO BOUND     U6                -0.4
 UP BOUND     U6                 0.8
 LO BOUND     U7                -0.4
 UP BOUND     U7                 0.8
 LO BOUND     U8                -0.4
 UP BOUND     U8                 0.8
 LO BOUND     U9                -0.4
 UP BOUND     U9                 0.8
 LO BOUND     U10               -0.4
 UP BOUND     U10                0.8
 LO BOUND     U11               -0.4
 UP BOUND     U11                0.8
 LO BOUND     U12               -0.4
 UP BOUND     U12                0.8
 LO BOUND     U13               -0.4
 UP BOUND     U13                0.8
 LO BOUND     U14               -0.4
 UP BOUND     U14                0.8
 LO BOUND     U15               -0.4
 UP BOUND     U15                0.8
 LO BOUND     U16               -0.4
 UP BOUND     U16                0.8
 LO BOUND     U17               -0.4
 UP BOUND     U17                0.8
 LO BOUND     U18               -0.4
 UP BOUND     U18                0.8
 LO BOUND     U19               -0.4
 UP BOUND     U19                0.8
 LO BOUND     U20               -0.4
 UP BOUND     U20                0.8
ENDATA
