# make stubs [ONLY=word] runs the end-to-end tests with a command that does nothing, and with one
# that crashes. It lists each check that still passes, and fails if one has no excuse.
.PHONY: stubs
stubs: all
	@$(TEST_SETTINGS) sh tests/stubs/stubs.sh $(abspath $(call chosen,$(TEST_SCRIPTS)))
