BEGIN  DIET PROBLEM
*  A SMALL LINEAR PROGRAM (CHVATAL, 1983): THE CHEAPEST DAILY SERVINGS
*  OF SIX FOODS THAT GIVE ENOUGH ENERGY, PROTEIN AND CALCIUM.
   MINIMIZE
   OBJECTIVE = COST
END
NAME          DIET
ROWS
 N  COST
 G  ENERGY
 G  PROTEIN
 G  CALCIUM
COLUMNS
    OATMEAL   COST               3.0   ENERGY           110.0
    OATMEAL   PROTEIN            4.0   CALCIUM            2.0
    CHICKEN   COST              24.0   ENERGY           205.0
    CHICKEN   PROTEIN           32.0   CALCIUM           12.0
    EGGS      COST              13.0   ENERGY           160.0
    EGGS      PROTEIN           13.0   CALCIUM           54.0
    MILK      COST               9.0   ENERGY           160.0
    MILK      PROTEIN            8.0   CALCIUM          285.0
    PIE       COST              20.0   ENERGY           420.0
    PIE       PROTEIN            4.0   CALCIUM           22.0
    PORKBEAN  COST              19.0   ENERGY           260.0
    PORKBEAN  PROTEIN           14.0   CALCIUM           80.0
RHS
    RHS       ENERGY          2000.0   PROTEIN           55.0
    RHS       CALCIUM          800.0
BOUNDS
 UP SERVINGS  OATMEAL            4.0
 UP SERVINGS  CHICKEN            3.0
 UP SERVINGS  EGGS               2.0
 UP SERVINGS  MILK               8.0
 UP SERVINGS  PIE                2.0
 UP SERVINGS  PORKBEAN           2.0
ENDATA
