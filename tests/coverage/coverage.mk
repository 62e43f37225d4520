# make coverage [ONLY=word] runs the tests under gcov, and prints the share of lines that they reach.
# make missed [IN=c/period/lu] then shows the other lines, of the files whose path holds the word.
COVERAGE := $(BUILD)/coverage
GCOV ?= gcov
COVERED := BUILD='$(COVERAGE)' CFLAGS=-O1 FFLAGS=-O1 SANITIZE=--coverage WERROR= \
	LDFLAGS='$(COVERAGE)/hooks.o -Wl,--wrap=_exit'

$(COVERAGE)/hooks.o: tests/coverage/hooks.c
	@mkdir -p $(@D)
	$(call say,CC,$<)
	$(CC) -fPIC -c -o $@ $<

.PHONY: coverage missed
coverage: $(COVERAGE)/hooks.o
	find '$(COVERAGE)' -name '*.gcda' -delete
	status=0; GCOV_ERROR_FILE=/dev/null $(MAKE) --no-print-directory $(COVERED) test || status=$$?; \
	$(GCOV) -t $(patsubst %.c,$(COVERAGE)/obj/%.o,$(filter %.c,$(LIB_SOURCES) $(CLI_SOURCES))) \
		2>/dev/null | awk -v missed='$(COVERAGE)/missed.txt' -f tests/coverage/table.awk && exit $$status

missed:
	awk -F : -v word='$(or $(IN),/)' 'index($$1, word)' '$(COVERAGE)/missed.txt'
