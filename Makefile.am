ACLOCAL_AMFLAGS = -I m4

PUBLIC_CPPFLAGS = -D_GNU_SOURCE -I$(srcdir)/lib/include
AM_CPPFLAGS = $(PUBLIC_CPPFLAGS)
AM_CFLAGS = -std=c11 -pthread $(WARN_CFLAGS)
DEPENDENCY_CFLAGS = $(ZLIB_CFLAGS) $(DEFLATE_CFLAGS) $(LZ4_CFLAGS) $(PNG_CFLAGS) $(INIH_CFLAGS) \
	$(JANSSON_CFLAGS) $(XCVT_CFLAGS)
# libxcvt is referred to only weakly, so --as-needed would drop it.
KEPT_XCVT_LIBS = $(XCVT_LIBS:-lxcvt=-Wl,--push-state,--no-as-needed,-lxcvt,--pop-state)
DEPENDENCY_LIBS = $(ZLIB_LIBS) $(DEFLATE_LIBS) $(LZ4_LIBS) $(PNG_LIBS) $(INIH_LIBS) $(JANSSON_LIBS) \
	$(FDT_LIBS) $(KEPT_XCVT_LIBS) $(RUNTIME_LIBS)

ARFLAGS = cr

# All that make starts, the examples too, gets the Verilator that configure chose.
if HAVE_VERILATOR_ROOT
export VERILATOR_ROOT
export PATH := $(VERILATOR_ROOT)/bin:$(PATH)
else
unexport VERILATOR_ROOT
endif

BUILT_SOURCES =
CLEANFILES =
EXTRA_DIST = .clang-format .clang-tidy LICENSE bootstrap docs
noinst_LIBRARIES =

FILL_TEMPLATE = sed -e 's|[@]VERSION@|$(VERSION)|' -e 's|[@]prefix@|$(prefix)|' \
	-e 's|[@]bindir@|$(bindir)|' -e 's|[@]libdir@|$(libdir)|' \
	-e 's|[@]includedir@|$(includedir)|' -e 's|[@]pkgdatadir@|$(pkgdatadir)|' \
	-e 's|[@]RUNTIME_LIBS@|$(RUNTIME_LIBS)|'

include rtl/local.mk
include lib/local.mk
include sim/local.mk
include sim/dpi/local.mk
include sim/systemc/local.mk
include sim/vpi/local.mk
include sim/vhdl/local.mk
include examples/local.mk
include tests/local.mk
include tests/tools/install/local.mk
include tests/compatibility/local.mk
include tests/tools/bench/local.mk
include tests/tools/fuzz/local.mk
include tests/tools/exhaust/local.mk
include tests/tools/sanitize/local.mk
include tests/tools/docs/local.mk
include tests/tools/coverage/local.mk
include tests/tools/mutate/local.mk
include tests/tools/hardware/local.mk
include tests/tools/linux/local.mk

clean-local:
	rm -rf generated test-results build-clang build-coverage build-fuzz build-mutate \
		build-sanitize build-sanitize-threads

LINT_RTL = $(VERILATOR) --lint-only -Wall

lint-rtl:
	$(LINT_RTL) -Wno-MULTITOP $(RTL_PATHS)
	for top in $(DPI_MODULES:%=sim/dpi/%.sv) $(EXAMPLE_BENCHES) $(INSTALL_BENCHES); do \
		$(LINT_RTL) --timing -y $(srcdir)/sim/dpi -y $(srcdir)/examples/common \
			-y $$(dirname $(srcdir)/$$top) $(srcdir)/$$top || exit; \
	done

# Simulates a frame of every EDID in the corpus, of which `make check` takes a sample.
check-edids: simulate$(EXEEXT) tests/datasheet/edid/corpus.test
	@test -n "$$PANELSIM_CORPUS" || { echo "set PANELSIM_CORPUS to the corpus folder" >&2; exit 1; }
	$(AM_TESTS_ENVIRONMENT) PANELSIM_ALL_EDIDS=1 tests/datasheet/edid/corpus.test

.PHONY: check-edids lint-rtl
