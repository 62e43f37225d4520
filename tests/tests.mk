# make test runs every test; ONLY=word runs those whose path holds the word.
TEST_PROGRAMS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/unit/*.c tests/property/*.c))
TEST_SCRIPTS := $(wildcard tests/end-to-end/*.sh)
# These start first, so that no core waits idle for one of them at the end.
SLOW_TESTS := $(wildcard $(patsubst %,tests/end-to-end/%.sh,install decks simplex basis-writing \
	basis-safety)) $(BUILD)/tests/property/mutation
ALL_TESTS := $(SLOW_TESTS) $(filter-out $(SLOW_TESTS),$(TEST_PROGRAMS) $(TEST_SCRIPTS))
TEST_SETTINGS = BUILD='$(abspath $(BUILD))' DATA='$(abspath $(DATA))' SANITIZE='$(SANITIZE)'
chosen = $(foreach test,$(1),$(if $(findstring $(or $(ONLY),tests),$(test)),$(test)))

$(BUILD)/libtests.a: $(call objects,$(wildcard tests/support/*.c))
	$(call say,AR)
	rm -f $@
	$(AR) rcs $@ $^

$(TEST_PROGRAMS): $(BUILD)/%: $(BUILD)/obj/%.o $(BUILD)/libtests.a $(BUILD)/libminos.a
	@mkdir -p $(@D)
	$(call say,LD)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.o,$^) $(filter %.a,$^) $(LIBS)

$(BUILD)/tests/property/scanning: $(call objects,$(wildcard c/cli/compare/*.c) c/cli/words.c c/cli/json.c \
	c/cli/numerals.c)
$(BUILD)/tests/property/numerals: $(call objects,c/cli/numerals.c)

.PHONY: test lint
test: all $(call chosen,$(TEST_PROGRAMS))
	@$(TEST_SETTINGS) sh tests/run.sh $(abspath $(call chosen,$(ALL_TESTS)))

# make lint checks the whole tree; FILES='a.c b.sh' checks only those.
# The analyzer follows each function for DEPTH steps. Its own default, 225000, takes eight minutes.
DEPTH ?= 20000
ANALYSIS = -Xclang -analyzer-config -Xclang max-nodes=$(DEPTH)
FILES ?= $(shell find c compat decks fortran tests .ci -name '*.[ch]' -o -name '*.sh' -o -name run)
lint:
	echo $(filter %.c %.h,$(FILES)) | xargs -r clang-format --dry-run --Werror
	echo $(filter %.sh %/run,$(FILES)) | xargs -r shellcheck -x
	echo $(filter %.c,$(FILES)) | xargs -r -n 8 -P 2 sh -c \
		'clang-tidy --quiet "$$@" -- $(C_NEEDS) $(LINT_FLAGS) $(ANALYSIS)' clang-tidy
