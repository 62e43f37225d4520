# make bench DATA=folder [PARTS='lp qp']: tests/benchmark/README.md has the parts and the settings.
NL_PARTS := applications power cutest-small cutest-large cutest-gradients
PARTS ?= $(NL_PARTS) qp-large lp-large restart-lp restart-qp restart-applications restart-cutest warm-start \
	lp qp infeasible conflicts sweep generated paper conn reading control calls

$(BUILD)/bench/measure: $(BUILD)/obj/tests/benchmark/measure.o
	@mkdir -p $(@D)
	$(CC) -o $@ $^ -lm

$(BUILD)/bench/calls: $(BUILD)/obj/tests/benchmark/calls.o $(BUILD)/libminos.a
	@mkdir -p $(@D)
	$(CC) -o $@ $^ $(LIBS)

NL_MODEL := $(BUILD)/obj/tests/benchmark/nl_model.o
$(BUILD)/bench/check_sol: $(BUILD)/obj/tests/benchmark/check_sol.o $(NL_MODEL)
	@mkdir -p $(@D)
	$(CC) -o $@ $^ $(AMPL_LIBRARY) -lm -ldl

# Each build's driver has that build's header and library. BEFORE may name another folder each time.
.PHONY: $(BUILD)/bench/gradients-before
$(BUILD)/bench/gradients-minos: private DRIVEN = $(abspath $(BUILD))
$(BUILD)/bench/gradients-before: private DRIVEN = $(abspath $(BEFORE))
$(BUILD)/bench/gradients-minos $(BUILD)/bench/gradients-before: tests/benchmark/gradients.c \
		$(NL_MODEL) $(BUILD)/libminos.so $(BUILD)/include/minos.h
	@mkdir -p $(@D)
	$(CC) -I$(DRIVEN)/include $(C_NEEDS) $(CFLAGS) -o $@ $< $(NL_MODEL) $(DRIVEN)/libminos.so \
		-Wl,-rpath,$(DRIVEN) $(AMPL_LIBRARY) -lm -ldl

BENCH_SETTINGS = BUILD='$(abspath $(BUILD))' DATA='$(abspath $(DATA))' PYTHON='$(PYTHON)' \
	IPOPT='$(IPOPT)' MODELS='$(MODELS)' PEERS='$(PEERS)' KEEP='$(KEEP)' BEFORE='$(abspath $(BEFORE))'

# A part's tables are printed together when it ends, and kept in BUILD/bench/PART.md.
.PHONY: bench $(PARTS:%=bench-%)
bench: $(PARTS:%=bench-%)
bench-calls: $(BUILD)/bench/calls
ifneq ($(filter -DHAVE_AMPL,$(C_NEEDS)),)
$(NL_PARTS:%=bench-%): $(BUILD)/bench/check_sol
bench-cutest-gradients: $(addprefix $(BUILD)/bench/gradients-,minos $(if $(BEFORE),before))
endif
$(PARTS:%=bench-%): bench-%: all $(BUILD)/bench/measure
	@$(BENCH_SETTINGS) sh tests/benchmark/bench.sh $* >$(BUILD)/bench/$*.md
	@cat $(BUILD)/bench/$*.md
