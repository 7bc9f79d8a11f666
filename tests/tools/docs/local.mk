EXTRA_DIST += tests/docs/commands.awk tests/docs/reader.bash tests/docs/run

check-docs: all
	MAKE='$(MAKE)' $(srcdir)/tests/docs/run

.PHONY: check-docs
