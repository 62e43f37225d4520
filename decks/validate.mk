# make validate reruns the published results. ETAMACRO=file, or DATA=folder, adds ETA-MACRO.
.PHONY: validate
validate: $(BUILD)/minos
	@DATA='$(DATA)' ETAMACRO='$(ETAMACRO)' sh decks/validate/validate.sh $(BUILD)/minos $(BUILD)/validate
