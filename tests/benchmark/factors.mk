# make bench-factors DATA=folder: the libraries that could factorize a KKT matrix. Needs MUMPS.
FACTOR_MODELS := dtoc3 liswet1 stadat3 aug2d q25fv47 cont-100

$(BUILD)/bench/factors: $(BUILD)/obj/tests/benchmark/factors.o $(BUILD)/libminos.a
	@mkdir -p $(@D)
	$(call say,LD)
	$(CC) -o $@ $^ $(LIBS) -lcholmod -ldmumps_seq

.PHONY: bench-factors
bench-factors: $(BUILD)/bench/factors
	@echo '| Model | Order | Elements of L | AMD | LDL | CHOLMOD | MUMPS, analysis | MUMPS |'
	@echo '|---|--:|--:|--:|--:|--:|--:|--:|'
	@for name in $(FACTOR_MODELS); do \
		printf '| %s |' $$name; bzip2 -dc '$(DATA)'/qp-large/$$name.qps.bz2 | $< - || exit; done
