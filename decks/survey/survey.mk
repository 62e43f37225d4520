# make survey builds the example programs in BUILD/survey.
SURVEY := $(addprefix $(BUILD)/survey/,built_in penalty feasible_directions gradient_projection cutting_planes)

$(SURVEY): $(BUILD)/survey/%: $(call objects,decks/survey/% decks/survey/survey) $(BUILD)/libminos.a
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)

.PHONY: survey
survey: $(SURVEY)
test validate: survey
