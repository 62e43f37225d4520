BEGIN  WEAPON ASSIGNMENT
*  5 WEAPONS, 20 TARGETS (BRACKEN AND MCCORMICK, 1968).
*  PROBLEM 4 OF MURTAGH AND SAUNDERS (1978).
*  COLUMN XJJI IS THE NUMBER OF WEAPONS I SENT TO TARGET JJ.
   MINIMIZE
   NONLINEAR VARIABLES     100
END
NAME          WEAPONS
ROWS
 L  W1
 L  W2
 L  W3
 L  W4
 L  W5
 G  T1
 G  T6
 G  T10
 G  T14
 G  T15
 G  T16
 G  T20
COLUMNS
    X011      W1                 1.0   T1                 1.0
    X012      W2                 1.0   T1                 1.0
    X013      W3                 1.0   T1                 1.0
    X014      W4                 1.0   T1                 1.0
    X015      W5                 1.0   T1                 1.0
    X021      W1                 1.0
    X022      W2                 1.0
    X023      W3                 1.0
    X024      W4                 1.0
    X025      W5                 1.0
    X031      W1                 1.0
    X032      W2                 1.0
    X033      W3                 1.0
    X034      W4                 1.0
    X035      W5                 1.0
    X041      W1                 1.0
    X042      W2                 1.0
    X043      W3                 1.0
    X044      W4                 1.0
    X045      W5                 1.0
    X051      W1                 1.0
    X052      W2                 1.0
    X053      W3                 1.0
    X054      W4                 1.0
    X055      W5                 1.0
    X061      W1                 1.0   T6                 1.0
    X062      W2                 1.0   T6                 1.0
    X063      W3                 1.0   T6                 1.0
    X064      W4                 1.0   T6                 1.0
    X065      W5                 1.0   T6                 1.0
    X071      W1                 1.0
    X072      W2                 1.0
    X073      W3                 1.0
    X074      W4                 1.0
    X075      W5                 1.0
    X081      W1                 1.0
    X082      W2                 1.0
    X083      W3                 1.0
    X084      W4                 1.0
    X085      W5                 1.0
    X091      W1                 1.0
    X092      W2                 1.0
    X093      W3                 1.0
    X094      W4                 1.0
    X095      W5                 1.0
    X101      W1                 1.0   T10                1.0
    X102      W2                 1.0   T10                1.0
    X103      W3                 1.0   T10                1.0
    X104      W4                 1.0   T10                1.0
    X105      W5                 1.0   T10                1.0
    X111      W1                 1.0
    X112      W2                 1.0
    X113      W3                 1.0
    X114      W4                 1.0
    X115      W5                 1.0
    X121      W1                 1.0
    X122      W2                 1.0
    X123      W3                 1.0
    X124      W4                 1.0
    X125      W5                 1.0
    X131      W1                 1.0
    X132      W2                 1.0
    X133      W3                 1.0
    X134      W4                 1.0
    X135      W5                 1.0
    X141      W1                 1.0   T14                1.0
    X142      W2                 1.0   T14                1.0
    X143      W3                 1.0   T14                1.0
    X144      W4                 1.0   T14                1.0
    X145      W5                 1.0   T14                1.0
    X151      W1                 1.0   T15                1.0
    X152      W2                 1.0   T15                1.0
    X153      W3                 1.0   T15                1.0
    X154      W4                 1.0   T15                1.0
    X155      W5                 1.0   T15                1.0
    X161      W1                 1.0   T16                1.0
    X162      W2                 1.0   T16                1.0
    X163      W3                 1.0   T16                1.0
    X164      W4                 1.0   T16                1.0
    X165      W5                 1.0   T16                1.0
    X171      W1                 1.0
    X172      W2                 1.0
    X173      W3                 1.0
    X174      W4                 1.0
    X175      W5                 1.0
    X181      W1                 1.0
    X182      W2                 1.0
    X183      W3                 1.0
    X184      W4                 1.0
    X185      W5                 1.0
    X191      W1                 1.0
    X192      W2                 1.0
    X193      W3                 1.0
    X194      W4                 1.0
    X195      W5                 1.0
    X201      W1                 1.0   T20                1.0
    X202      W2                 1.0   T20                1.0
    X203      W3                 1.0   T20                1.0
    X204      W4                 1.0   T20                1.0
    X205      W5                 1.0   T20                1.0
RHS
    RHS       W1               200.0   W2               100.0
    RHS       W3               300.0   W4               150.0
    RHS       W5               250.0   T1                30.0
    RHS       T6               100.0   T10               40.0
    RHS       T14               50.0   T15               70.0
    RHS       T16               35.0   T20               10.0
ENDATA
