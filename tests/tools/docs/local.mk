EXTRA_DIST += tests/tools/docs/commands.awk tests/tools/docs/reader.bash tests/tools/docs/run

check-docs: all
	MAKE='$(MAKE)' $(srcdir)/tests/tools/docs/run $(PAGES)

.PHONY: check-docs
