# make validate reruns the published results. ETAMACRO=file adds ETA-MACRO. DATA=folder adds that and
# Netlib's record of MINOS 5.
.PHONY: validate
validate: $(BUILD)/minos
	@DATA='$(DATA)' ETAMACRO='$(ETAMACRO)' sh decks/validate/validate.sh $(BUILD)/minos $(BUILD)/validate
