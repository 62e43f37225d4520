# make bench DATA=folder [PARTS='lp qp']: needs clp, glpsol and Ipopt's library.
PARTS ?= lp infeasible qp paper growth conn generated reading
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

.PHONY: bench
bench: $(BUILD)/minos $(BUILD)/bench/measure \
		$(if $(filter paper growth,$(PARTS)),$(IPOPT_DECKS:%=$(BUILD)/bench/ipopt-%))
	@BUILD='$(abspath $(BUILD))' DATA='$(abspath $(DATA))' sh tests/benchmark/bench.sh $(PARTS)
