/* The tuning constants of the LP code, by topic. Each line says what its number trades. Work is
 * counted in operations on one element of a sparse vector, never by the clock. */
#ifndef MINOS_MODERN_TUNING_H
#define MINOS_MODERN_TUNING_H

/* ---- Stopping ---- */

/* The default limit on each violation in the user's units: accuracy against reach. */
static const double LP_TOLERANCE = 1e-7;
/* Scaled, for the bulk of the work: larger gives a freer choice of pivot, and more to clean up. */
static const double WORKING_TOLERANCE = 1e-7;
/* Scaled, for the finish: digits of the answer against a few more iterations. */
static const double POLISHED_TOLERANCE = 1e-9;
/* Scaled, the least ever asked for: below it the steps would chase rounding error. */
static const double FINEST_TOLERANCE = 1e-12;
/* A violation this small beside its value is excused: strictness against reach. */
static const double PRIMAL_ROUNDING = 1e-15;
/* The same for a reduced cost, beside its terms. */
static const double DUAL_ROUNDING = 1e-14;
/* Solves at ever finer tolerances: persistence against time. */
enum { MOST_CONFIRMATIONS = 6 };
/* Of the tolerance, by which a bound may be eased: fewer "infeasible" against room for rounding. */
static const double FORGIVEN_SHARE = 0.9;
/* In a certificate, a sum this small beside its terms is zero: proofs found against their rigour.
 */
static const double PROOF_CANCELLED = 1e-9;
/* The same, beside the whole vector. */
static const double PROOF_NEGLIGIBLE = 1e-12;
/* A bound beyond this does not multiply such a zero: proofs found against their rigour. */
static const double PROOF_FAR_BOUND = 1e7;

/* ---- Degeneracy and termination ---- */

/* In dual tolerances: larger breaks more ties, and leaves more for the primal method to undo. */
static const double COST_PERTURBATION = 500.0;
/* In primal tolerances: the same for bounds, and for the dual method. */
static const double BOUND_PERTURBATION = 10.0;
/* In tolerances, a step that counts as none: early perturbation against needless. */
static const double DEGENERATE_STEP = 1e-3;
/* Such steps in a row that are a stall: a quick answer against needless perturbation. */
enum { STALL_STEPS = 50 };
/* The fewest steps between looks at the objective: a quick answer against the cost of looking. */
enum { WATCH_STEPS = 200 };
/* There is one more such step for this many columns, which a look must read. */
enum { WATCH_COLUMNS = 50 };
/* The relative gain between looks that is progress: false alarms against missed cycles. */
static const double LEAST_GAIN = 1e-12;
/* At each stall: a sure escape against more to undo. */
static const double PERTURBATION_GROWTH = 3.0;
/* Scaled, where that growth ends: a sure escape against solving another problem. */
static const double LARGEST_PERTURBATION = 1e-2;
/* After which a method hands over to the other: persistence against time. */
enum { MOST_STALLS = 12 };
/* Singular bases after which it does so: persistence against time. */
enum { MOST_MISHAPS = 100 };
/* Turns of the two methods before giving up: persistence against time. */
enum { MOST_ROUNDS = 12 };
/* Fresh sums of infeasibilities before giving up: persistence against time. */
enum { MOST_PHASE_1_ROUNDS = 20 };

/* ---- Pricing ---- */

/* The floor under an edge's weight: fidelity against a merit blown up by rounding. */
static const double LEAST_WEIGHT = 1e-4;
/* A row whose weight was below this share of the truth goes back: good rows against solves. */
static const double MISLEADING_WEIGHT = 0.25;
/* Elements in a cheap row of the inverse: larger makes thrift commoner, and milder. */
enum { SHORT_ROW = 100 };
/* Elements in a costly one: smaller makes thrift commoner. */
enum { LONG_ROW = 1000 };
/* Thrift starts when this share of rows is cheap: cheap steps against few. */
static const double THRIFT_SHORT_SHARE = 0.8;
/* And when the costly rows hold this share of the elements. */
static const double THRIFT_LONG_SHARE = 0.3;
/* It ends when the share of cheap rows is below this: steadiness against a late return. */
static const double THRIFT_END_SHARE = 0.5;
/* Products for each column up to which a pivot row is listed as it forms: a list against a scan. */
static const double SPARSE_ROW_SHARE = 0.5;

/* ---- The choice of step ---- */

/* Smaller elements of a pivot row are dropped: sparsity against drift. */
static const double ROW_TINY = 1e-13;
/* The least pivot from fresh factors: long steps against ill-conditioned bases. */
static const double FRESH_PIVOT = 1e-9;
/* The same for the dual method, within YOUNG_UPDATES of them. */
static const double YOUNG_PIVOT = 1e-8;
/* And later. */
static const double AGED_PIVOT = 1e-7;
/* Updates for which factors are young: small pivots against trust in them. */
enum { YOUNG_UPDATES = 20 };
/* The least when a row has no other, and no proof: a verdict against a singular basis. */
static const double LAST_DUAL_PIVOT = 1e-11;
/* The same for a column. */
static const double LAST_PRIMAL_PIVOT = 1e-12;
/* A smaller primal pivot needs fresh factors: safety against factorizations. */
static const double DOUBTFUL_PIVOT = 1e-6;
/* Of the largest pivot passed, below which the dual step is cut: stability against gain. */
static const double STEP_BACK_SHARE = 0.1;
/* Between two computations of a pivot: accuracy against factorizations. */
static const double PIVOT_AGREEMENT = 1e-7;
/* The same from fresh factors: accuracy against a pivot refused. */
static const double FRESH_AGREEMENT = 1e-3;
/* Disagreement this soon raises the LU threshold: stability against fill. */
enum { EARLY_UPDATES = 10 };
/* Wider bounds are not flipped between: long steps against swamping the other values. */
static const double WIDEST_BOX = 1e9;
/* A free column's box in dual phase 1: larger makes it basic sooner, and the values larger. */
static const double FREE_BOX = 1000.0;
/* Smaller wrong reduced costs are shifted away: skipping phase 1 against more to undo. */
static const double PHASE_1_VIOLATION = 1e-5;

/* ---- The factors ---- */

/* A pivot's least size beside its column, at first: stability against fill. */
static const double LU_THRESHOLD = 0.1;
/* The most that disagreeing pivots raise it to. */
static const double LU_WARY_THRESHOLD = 0.5;
/* The most that singular bases raise it to. */
static const double LU_STRICT_THRESHOLD = 0.9;
/* A column with nothing larger left is dependent: repairs against ill-conditioning. */
static const double LU_SINGULAR = 1e-10;
/* Smaller elements are dropped: sparsity against accuracy. */
static const double LU_TINY = 1e-14;
/* For each pivot: less fill against a longer search. */
enum { LU_LINES_SEARCHED = 4 };
/* Of nonzeros, at which dense elimination takes over: fast loops against fill. */
static const double LU_DENSE_SHARE = 0.5;
/* Rows below which it does not: fast loops against setting them up. */
enum { LU_SMALLEST_DENSE = 12 };
/* Places left in each line for fill and updates: fewer moves against memory. */
enum { LU_SPARE = 4 };
/* The density up to which a solve marks its nonzeros: marking against visiting all. */
static const double LU_SPARSE_SHARE = 0.15;
/* The weight of the last solve in that density: quickness against steadiness. */
static const double LU_DENSITY_MEMORY = 0.1;
/* Rows from which etas are also kept by columns: faster solves against slower updates. */
enum { LU_LARGE = 3000 };
/* The most updates, and one more for each LU_ROWS_PER_UPDATE: time against memory and drift. */
enum { LU_UPDATES = 100, LU_ROWS_PER_UPDATE = 8 };
/* What factorizing costs for each row: larger makes it rarer, and the solves slower. */
static const double LU_ROW_WORK = 20.0;
/* The same for each element of the factors. */
static const double LU_ELEMENT_WORK = 10.0;
/* For each element of A, since the reduced costs are computed again. */
static const double LU_PRICING_WORK = 2.0;
/* For each pivot of the kernel. */
static const double LU_PIVOT_WORK = 200.0;
/* For each column that such a pivot changes. */
enum { LU_COLUMN_WORK = 30 };

/* ---- The race between the simplex and barrier methods ---- */

/* What any simplex step costs. Larger values of these three bring the barrier sooner. */
static const double STEP_WORK = 1000.0;
/* What each element of its row of the inverse and of its column adds. */
static const double VECTOR_ELEMENT_WORK = 30.0;
/* And each element of its pivot row. */
static const double ROW_ELEMENT_WORK = 6.0;
/* What the barrier costs for each element of A. Larger values of these five bring it later. */
static const double BARRIER_ELEMENT_WORK = 900.0;
/* And for each column. */
static const double BARRIER_COLUMN_WORK = 7500.0;
/* What each of its steps costs for an element of L. */
static const double FACTOR_ELEMENT_WORK = 6.0;
/* And for a multiplication in factorizing. */
static const double FACTOR_PRODUCT_WORK = 0.25;
/* The number of steps expected. */
static const double BARRIER_USUAL_STEPS = 30.0;
/* The work ahead is at least this multiple of that done: gain on hard models against loss on easy.
 */
static const double RACE_SPENT_SHARE = 2.0;
/* And at least this many steps for each infeasibility: the same. */
static const double RACE_STEPS_AHEAD = 16.0;
/* But no more for each row, or column if they are fewer, since one step may mend many rows. */
static const double RACE_MOST_STEPS = 6.0;
/* Of the barrier's least price, spent before the first review: evidence against waste. */
static const double RACE_FIRST_SHARE = 0.05;
/* And this much more, so that small models keep to the simplex method. */
static const double RACE_LEAST_WORK = 5e5;
/* Of the work between reviews: a prompt decision against a steady estimate. */
static const double RACE_REVIEW_GROWTH = 1.3;
/* Work ahead, over that least price, that is worth an ordering: a prompt decision against waste. */
static const double RACE_PLAN_SHARE = 1.3;
/* An ordering is dropped at this multiple of the work ahead: its cost against doing it again. */
static const double RACE_FORESIGHT = 10.0;
/* The share of that which forming the equations may take, since their pattern costs as much. */
static const double RACE_FORMING_SHARE = 0.05;
/* Of the work before it is done again: the same. */
static const double RACE_REPLAN_GROWTH = 4.0;

/* ---- The barrier method and the crossover ---- */

/* The relative error at which it ends: its own steps against simplex steps afterwards. */
static const double BARRIER_TOLERANCE = 1e-10;
/* The largest worth crossing over from: a poor start against none. */
static const double BARRIER_USABLE = 1e-4;
/* At most: persistence against time. */
enum { BARRIER_STEPS = 150 };
/* A step is idle unless the error has fallen to this share: persistence against time. */
static const double BARRIER_PROGRESS = 0.7;
/* Idle steps in a row that end it: hard models against infeasible ones. */
enum { BARRIER_PATIENCE = 25 };
/* The same once its point is usable. */
enum { BARRIER_LATE_PATIENCE = 3 };
/* Growth of the products that ends it: hard models against infeasible ones. */
static const double BARRIER_DIVERGED = 1e6;
/* A bound beyond this is ignored: fidelity against a start far away. */
static const double BARRIER_FAR_BOUND = 1e10;
/* Gaps and duals start at least this large: room to move against steps to come back. */
static const double BARRIER_LEAST_START = 1.0;
/* Added to the rows' diagonal, relatively: stable factors against exact steps. */
static const double BARRIER_ROW_SOFTENING = 1e-8;
/* The same for the columns'. */
static const double BARRIER_SOFTENING = 1e-12;
/* The share added to each diagonal element once it is formed: the same. */
static const double BARRIER_STIFFENING = 1e-14;
/* A pivot below this share of that element is rounding error: the same. */
static const double BARRIER_LOST_PIVOT = 1e-15;
/* Of the way to the nearest bound: a long step against a short next one. */
static const double BARRIER_STEP_SHARE = 0.9;
/* What that rises to as the error falls. */
static const double BARRIER_LAST_SHARE = 0.9995;
/* Gondzio's, at most: fewer factorizations against more solves. */
enum { BARRIER_CORRECTORS = 4 };
/* One more is allowed for each so many solves that the factors cost: the same. */
static const double BARRIER_SOLVES_PER_CORRECTOR = 2.0;
/* The longer step that a corrector aims at: ambition against failure. */
static const double BARRIER_REACH = 0.2;
/* About their mean, within which products are left alone: centrality against progress. */
static const double BARRIER_SPREAD = 10.0;
/* In the steps' lengths, that earns another corrector: longer steps against solves. */
static const double BARRIER_LEAST_GAIN = 0.04;
/* What a node of the system is guessed to cost: larger keeps fewer long lines as a border. */
static const double FORM_NODE_WORK = 300.0;
/* No shorter line is kept so: sparsity against stability. */
enum { FORM_SHORT_LINE = 16 };
/* The dual's equations are used below this share of the work: speed against stability. */
static const double FORM_DUAL_SHARE = 0.6;
/* Columns at most: fewer passes against staying in the cache. */
enum { PANEL_WIDTH = 64 };
/* The share of a panel that may be zeros: fast loops against needless work. */
static const double PANEL_ZEROS = 0.12;
/* LU_SINGULAR for the first basis: its condition against more exchanges. */
static const double CROSSOVER_SINGULAR = 1e-4;
/* The least pivot of an exchange: condition against errors left for the simplex method. */
static const double CROSSOVER_PIVOT = 1e-6;

/* ---- Scaling ---- */

/* Geometric passes at most: evenness against time. */
enum { SCALE_PASSES = 6 };
/* They end when the spread stays above this share of the last: evenness against time. */
static const double SCALE_PROGRESS = 0.9;
/* Evenness against tolerances that mean little in the user's units. */
static const double LARGEST_SCALE = 0x1p30;
/* A spread of elements that is left alone: the modeller's units against ours. */
static const double WELL_SCALED = 16.0;
/* Beside the largest of its line, an element with no say: evenness against stray values. */
static const double SCALE_NEGLIGIBLE = 1e-8;

/* ---- Presolve ---- */

/* Passes at most: reductions against time. */
enum { PRESOLVE_PASSES = 10 };
/* They end when one leaves this share of the lines: reductions against time. */
static const double PRESOLVE_PROGRESS = 0.97;
/* Those that look for parallel lines: reductions against time. */
enum { PARALLEL_PASSES = 2 };
/* Lines of one bucket that are compared: reductions against time. */
enum { PARALLEL_TRIES = 8 };
/* The relative difference within which lines are parallel: reductions against exactness. */
static const double ALIKE = 1e-13;
/* Between parallel lines, or a singleton and its row: reductions against lost digits. */
static const double WIDEST_RATIO = 1e6;
/* A row is summed again after a change to one in this many elements: reductions against time. */
enum { STALE_ACTIVITY = 100 };
/* Elements that an aggregation may add: fewer rows against denser ones. */
enum { MOST_FILL = 3 };
/* Of the row and the column of an aggregation: reductions against time. */
enum { LONGEST_LINE = 60 };
/* The longest row that takes over a singleton's cost: fewer columns against a worse start. */
enum { TIGHT_ROW = 2 };
/* Elements made or saved for each of the model's: reductions against memory. */
enum { SUBSTITUTION_BUDGET = 4 };
/* Its least size beside the largest of its line: reductions against lost digits. */
static const double AGGREGATION_PIVOT = 0.01;
/* The same in a row of two. */
static const double DOUBLETON_PIVOT = 1e-3;
/* A sum this small beside its term is zero: sparsity against exactness. */
static const double CANCELLED = 1e-12;
/* A dual value beyond this is not zero: reductions against wrong ones. */
static const double SURELY = 1e-7;
/* No column is fixed farther out: reductions against swamping its rows' bounds. */
static const double FARTHEST = 1e12;
/* No larger term is taken back out of a row's sum: reductions against cancellation. */
static const double LARGEST_TERM = 1e9;
/* What is put down to rounding beside a bound: reductions against more to clean up. */
static const double ABSOLUTE_SLOP = 1e-10;
/* And this share of the bound. */
static const double RELATIVE_SLOP = 1e-13;
/* The share of that within which bounds meet: reductions against columns wrongly fixed. */
static const double FORCING_SLOP = 0.01;

/* ---- Saving and memory ---- */

/* Between saves that no card asked for, per element and column: time against work at risk. */
static const double WORK_PER_SAVE = 200.0;
/* Elements from which a stage gives back its memory: peak size against page faults. */
enum { LARGE_MATRIX = 30000 };

#endif
