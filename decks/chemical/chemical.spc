BEGIN  CHEMICAL EQUILIBRIUM
*  45 SPECIES IN 7 PHASES (HIMMELBLAU, 1972, PROBLEM 6).
*  PROBLEM 3 OF MURTAGH AND SAUNDERS (1978), WITH THEIR CORRECTION.
*  THE LOWER BOUND KEEPS THE LOGARITHMS FINITE.
   MINIMIZE
   NONLINEAR VARIABLES      45
   LOWER BOUND          1.0E-4
END
NAME          CHEMICAL
ROWS
 E  R1
 E  R2
 E  R3
 E  R4
 E  R5
 E  R6
 E  R7
 E  R8
 E  R9
 E  R10
 E  R11
 E  R12
 E  R13
 E  R14
 E  R15
 E  R16
COLUMNS
    X1        R1                 1.0
    X2        R2                 1.0
    X3        R3                 1.0
    X4        R4                 1.0   R5                 1.0
    X5        R1                 1.0
    X6        R2                 1.0
    X7        R3                 1.0
    X8        R4                 1.0   R12                1.0
    X9        R5                 1.0   R12               -1.0
    X10       R6                 1.0   R12               -1.0
    X11       R7                 1.0   R12                1.0
    X12       R8                 1.0   R12                1.0
    X13       R4                 1.0   R5                 1.0
    X14       R2                 1.0   R5                 1.0
    X14       R12               -1.0
    X15       R2                 1.0   R4                 1.0
    X15       R5                 1.0
    X16       R2                 1.0   R4                -1.0
    X16       R5                 1.0   R12               -2.0
    X17       R9                 1.0   R12               -1.0
    X18       R1                 1.0
    X19       R2                 1.0
    X20       R3                 1.0
    X21       R4                 1.0
    X22       R5                 1.0
    X23       R6                 1.0
    X24       R7                 1.0
    X25       R8                 1.0
    X26       R4                 1.0   R5                 1.0
    X27       R2                 1.0   R5                 1.0
    X28       R2                 1.0   R4                 1.0
    X28       R5                 1.0
    X29       R2                 1.0   R4                -1.0
    X29       R5                 1.0
    X30       R10                1.0
    X31       R11                1.0   R13               -4.0
    X32       R1                 1.0   R11                1.0
    X32       R13               -3.0   R14               -1.0
    X33       R1                 2.0   R11                1.0
    X33       R13               -2.0   R14               -2.0
    X34       R1                 3.0   R11                1.0
    X34       R13               -1.0   R14               -3.0
    X35       R1                 4.0   R11                1.0
    X35       R14               -4.0
    X36       R4                 1.0   R13                1.0
    X37       R13                1.0
    X38       R4                -1.0   R13                1.0
    X38       R15               -4.0
    X39       R4                 1.0   R14                1.0
    X40       R14                1.0
    X41       R4                -1.0   R14                1.0
    X41       R16               -4.0
    X42       R15                1.0
    X43       R2                 1.0   R4                -1.0
    X43       R15                1.0
    X44       R16                1.0
    X45       R2                 1.0   R4                -1.0
    X45       R16                1.0
RHS
    RHS       R1           0.6529581   R2            0.281941
    RHS       R3            3.705233   R4            47.00022
    RHS       R5            47.02972   R6             0.08005
    RHS       R7             0.08813   R8             0.04829
    RHS       R9              0.0155   R10          0.0211275
    RHS       R11          0.0022725
ENDATA
