# make fuzz [PARSERS='mps specs'] [FUZZ_SECONDS=600]: libFuzzer under ASan and UBSan. Needs clang.
PARSERS ?= specs mps bitmap insert load listing
FUZZ_SECONDS ?= 600
FUZZ := $(abspath $(BUILD))/fuzz
FUZZ_FLAGS := -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all

$(BUILD)/fuzzer: $(BUILD)/obj/tests/fuzz/harness.o $(BUILD)/libtests.a $(BUILD)/libminos.a
	$(CC) $(CFLAGS) -fsanitize=fuzzer -o $@ $^ $(LIBS)

.PHONY: fuzz
fuzz:
	$(MAKE) BUILD='$(FUZZ)' CC=clang CFLAGS='$(FUZZ_FLAGS) -fsanitize=fuzzer-no-link' '$(FUZZ)/fuzzer'
	set -e; for parser in $(PARSERS); do \
		mkdir -p '$(FUZZ)'/$$parser/corpus; cd '$(FUZZ)'/$$parser; \
		cp '$(CURDIR)'/tests/fuzz/seeds/$$parser-* corpus; \
		[ $$parser != listing ] || cp '$(CURDIR)'/tests/end-to-end/printouts/* corpus; \
		PARSER=$$parser ../fuzzer -max_total_time=$(FUZZ_SECONDS) -max_len=4096 -timeout=60 \
			-dict='$(CURDIR)/tests/fuzz/words.dict' -print_final_stats=1 corpus; \
	done
