EXTRA_DIST += tests/tools/mutate/checks.txt tests/tools/mutate/inputs.txt tests/tools/mutate/links.txt \
	tests/tools/mutate/run tests/tools/mutate/draw tests/tools/mutate/mistakes.py \
	tests/tools/mutate/overlay.py

mutate:
	if test -n '$(SEED)$(NAMES)'; then kind=drawn; else kind=listed; fi; \
	$(MAKE) $(AM_MAKEFLAGS) -s mutate-$$kind

mutate-listed:
	$(MKDIR_P) build-mutate
	$(MAKE) $(AM_MAKEFLAGS) -s distdir distdir=build-mutate/original
	MAKE='$(MAKE)' $(srcdir)/tests/tools/mutate/run build-mutate '$(MUTANTS)' \
		$(check_PROGRAMS:tests/%.test=%)

mutate-drawn: $(BUILT_SOURCES)
	MAKE='$(MAKE)' $(srcdir)/tests/tools/mutate/draw --seed '$(SEED)' --count '$(COUNT)' \
		--programs '$(ONLY)' $(NAMES)

.PHONY: mutate mutate-drawn mutate-listed
