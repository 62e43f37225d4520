BEGIN  GROWTH OVER 10 PERIODS
*  AFTER MANNE.  WRITTEN BY PERIODS.AWK.
   MAXIMIZE
   NONLINEAR CONSTRAINTS          10
   NONLINEAR JACOBIAN VARIABLES   10
   NONLINEAR OBJECTIVE VARIABLES  20
   JACOBIAN SPARSE
END
NAME          GROWTH
ROWS
 G  OUT1
 G  OUT2
 G  OUT3
 G  OUT4
 G  OUT5
 G  OUT6
 G  OUT7
 G  OUT8
 G  OUT9
 G  OUT10
 L  CAP1
 L  CAP2
 L  CAP3
 L  CAP4
 L  CAP5
 L  CAP6
 L  CAP7
 L  CAP8
 L  CAP9
 L  CAP10
COLUMNS
    K1        OUT1               0.0
    K1        CAP1              -1.0
    K2        OUT2               0.0
    K2        CAP1               1.0
    K2        CAP2              -1.0
    K3        OUT3               0.0
    K3        CAP2               1.0
    K3        CAP3              -1.0
    K4        OUT4               0.0
    K4        CAP3               1.0
    K4        CAP4              -1.0
    K5        OUT5               0.0
    K5        CAP4               1.0
    K5        CAP5              -1.0
    K6        OUT6               0.0
    K6        CAP5               1.0
    K6        CAP6              -1.0
    K7        OUT7               0.0
    K7        CAP6               1.0
    K7        CAP7              -1.0
    K8        OUT8               0.0
    K8        CAP7               1.0
    K8        CAP8              -1.0
    K9        OUT9               0.0
    K9        CAP8               1.0
    K9        CAP9              -1.0
    K10       OUT10              0.0
    K10       CAP9               1.0
    K10       CAP10             0.03
    C1        OUT1              -1.0
    C2        OUT2              -1.0
    C3        OUT3              -1.0
    C4        OUT4              -1.0
    C5        OUT5              -1.0
    C6        OUT6              -1.0
    C7        OUT7              -1.0
    C8        OUT8              -1.0
    C9        OUT9              -1.0
    C10       OUT10             -1.0
    I1        OUT1              -1.0
    I1        CAP1              -1.0
    I2        OUT2              -1.0
    I2        CAP2              -1.0
    I3        OUT3              -1.0
    I3        CAP3              -1.0
    I4        OUT4              -1.0
    I4        CAP4              -1.0
    I5        OUT5              -1.0
    I5        CAP5              -1.0
    I6        OUT6              -1.0
    I6        CAP6              -1.0
    I7        OUT7              -1.0
    I7        CAP7              -1.0
    I8        OUT8              -1.0
    I8        CAP8              -1.0
    I9        OUT9              -1.0
    I9        CAP9              -1.0
    I10       OUT10             -1.0
    I10       CAP10             -1.0
BOUNDS
 FX BOUND     K1                3.05
 LO BOUND     C1                0.95
 LO BOUND     I1                0.05
 LO BOUND     K2                3.05
 LO BOUND     C2                0.95
 LO BOUND     I2                0.05
 LO BOUND     K3                3.05
 LO BOUND     C3                0.95
 LO BOUND     I3                0.05
 LO BOUND     K4                3.05
 LO BOUND     C4                0.95
 LO BOUND     I4                0.05
 LO BOUND     K5                3.05
 LO BOUND     C5                0.95
 LO BOUND     I5                0.05
 LO BOUND     K6                3.05
 LO BOUND     C6                0.95
 LO BOUND     I6                0.05
 LO BOUND     K7                3.05
 LO BOUND     C7                0.95
 LO BOUND     I7                0.05
 LO BOUND     K8                3.05
 LO BOUND     C8                0.95
 LO BOUND     I8                0.05
 LO BOUND     K9                3.05
 LO BOUND     C9                0.95
 LO BOUND     I9                0.05
 LO BOUND     K10               3.05
 LO BOUND     C10               0.95
 LO BOUND     I10               0.05
ENDATA
