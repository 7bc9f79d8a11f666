EXTRA_DIST += tests/mutate/checks.txt tests/mutate/inputs.txt tests/mutate/links.txt \
	tests/mutate/run

mutate:
	$(MKDIR_P) build-mutate
	$(MAKE) $(AM_MAKEFLAGS) -s distdir distdir=build-mutate/original
	MAKE='$(MAKE)' $(srcdir)/tests/mutate/run build-mutate '$(MUTANTS)'

.PHONY: mutate
