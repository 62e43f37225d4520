# make bench DATA=folder [PARTS='lp qp']: needs clp, glpsol and Ipopt's library. With -j2, two parts
# run at a time. MODELS='hs* ken-13' runs only those; PEERS=kept takes the peers' figures from the
# last run, and PEERS=none leaves them out; BEFORE=folder adds an older build to the collections, and
# KEEP=1 takes its figures from the last run; CLOCK=cpu suits a busy machine.
PARTS ?= cutest-gradients lp-large cutest-large qp-large cutest-small restart lp generated qp paper \
	conn reading growth control infeasible calls
IPOPT_FLAGS = $(patsubst -I%,-isystem %,$(shell pkg-config --cflags ipopt))
IPOPT_DECKS := colville1 colville7 chemical weapons etamacro growth
LINT_FLAGS += $(IPOPT_FLAGS)

$(BUILD)/bench/measure: $(BUILD)/obj/tests/benchmark/measure.o
	@mkdir -p $(@D)
	$(CC) -o $@ $^ -lm

$(BUILD)/obj/tests/benchmark/ipopt.o: CPPFLAGS += $(IPOPT_FLAGS)
.SECONDARY: $(BUILD)/obj/tests/benchmark/ipopt.o

$(BUILD)/bench/ipopt-%: $(BUILD)/obj/tests/benchmark/ipopt.o $(BUILD)/libminos.a $(BUILD)/minos
	@mkdir -p $(@D)
	$(FC) $$($(BUILD)/minos --fflags) -o $@ $< decks/$*/*.f $(BUILD)/libminos.a $(LIBS) -lipopt

$(BUILD)/bench/calls: $(BUILD)/obj/tests/benchmark/calls.o $(BUILD)/libminos.a
	@mkdir -p $(@D)
	$(CC) -o $@ $^ $(LIBS)

BENCH_SETTINGS = BUILD='$(abspath $(BUILD))' DATA='$(abspath $(DATA))' PYTHON='$(PYTHON)' CC='$(CC)' \
	MODELS='$(MODELS)' PEERS='$(PEERS)' KEEP='$(KEEP)' CLOCK='$(CLOCK)' BEFORE='$(abspath $(BEFORE))' \
	JUDGE_FLAGS='$(IPOPT_FLAGS) -I$(AMPL_INCLUDE)'

# A part's tables are printed together when it ends, and kept in BUILD/bench/PART.md.
.PHONY: bench $(PARTS:%=bench-%)
bench: $(PARTS:%=bench-%)
bench-calls: $(BUILD)/bench/calls
bench-paper bench-growth: $(IPOPT_DECKS:%=$(BUILD)/bench/ipopt-%)
$(PARTS:%=bench-%): bench-%: all $(BUILD)/bench/measure
	@$(BENCH_SETTINGS) sh tests/benchmark/bench.sh $* >$(BUILD)/bench/$*.md
	@cat $(BUILD)/bench/$*.md
