EXTRA_DIST += tests/tools/mutate/checks.txt tests/tools/mutate/inputs.txt tests/tools/mutate/links.txt \
	tests/tools/mutate/run

mutate:
	$(MKDIR_P) build-mutate
	$(MAKE) $(AM_MAKEFLAGS) -s distdir distdir=build-mutate/original
	MAKE='$(MAKE)' $(srcdir)/tests/tools/mutate/run build-mutate '$(MUTANTS)'

.PHONY: mutate
