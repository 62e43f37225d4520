# make fuzz [PARSERS='mps specs'] [FUZZ_SECONDS=600]: libFuzzer under ASan and UBSan. Needs clang.
PARSERS ?= $(sort $(foreach seed,$(notdir $(wildcard tests/fuzz/seeds/*)),$(firstword $(subst -, ,$(seed)))))
FUZZ_SECONDS ?= 600
FUZZ := $(abspath $(BUILD))/fuzz
FUZZ_FLAGS := -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all

# The command's parsers, with a way back from a refusal.
$(BUILD)/libparsers.a: $(call objects,$(wildcard c/cli/*.c c/cli/studies/*.c c/cli/source/*.c \
	c/cli/source/*/*.c))
	$(call say,AR)
	rm -f $@
	$(AR) qcs $@ $^
PARSER_LIBS := -Wl,--wrap=minos_refuse $(BUILD)/libparsers.a $(BUILD)/libminos.a

$(BUILD)/tests/property/mutation: LIBS := $(PARSER_LIBS) $(LIBS)
$(BUILD)/tests/property/mutation $(BUILD)/fuzzer: $(BUILD)/libparsers.a

$(BUILD)/fuzzer: $(BUILD)/obj/tests/fuzz/harness.o $(BUILD)/libtests.a $(BUILD)/libminos.a
	$(CC) $(CFLAGS) -fsanitize=fuzzer -o $@ $< $(BUILD)/libtests.a $(PARSER_LIBS) $(LIBS)

.PHONY: fuzz
fuzz:
	$(MAKE) BUILD='$(FUZZ)' CC=clang CFLAGS='$(FUZZ_FLAGS) -fsanitize=fuzzer-no-link' '$(FUZZ)/fuzzer'
	sh tests/fuzz/fuzz.sh '$(FUZZ)' $(FUZZ_SECONDS) $(PARSERS)
