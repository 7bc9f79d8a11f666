AC_PREREQ([2.69])
AC_INIT([panelsim], [1.2.0])
AC_CONFIG_SRCDIR([lib/include/panelsim.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIR([m4])
AM_INIT_AUTOMAKE([1.16 foreign subdir-objects tar-ustar -Wall -Wno-portability])
AM_SILENT_RULES([yes])

# libtool's current:revision:age, which is separate from the release number. The soname is
# current minus age, so a release that only adds raises both.
AC_SUBST([ABI_VERSION], [3:0:2])

AC_PROG_CC
AC_PROG_CXX
: "${AR_FLAGS=cr}"
AM_PROG_AR
AC_SYS_LARGEFILE
LT_INIT

PANELSIM_LANGUAGES
PANELSIM_RUNTIME_LIBS
PANELSIM_SEALING
PANELSIM_VERILATOR
PANELSIM_INTERNAL_EVAL
PANELSIM_NEED([ZLIB], [zlib], [zlib1g-dev], [gzipped traces])
PANELSIM_NEED([LZ4], [liblz4], [liblz4-dev], [FST traces])
PANELSIM_NEED([XCVT], [libxcvt], [libxcvt-dev], [CVT modes])
AC_CHECK_LIB([fdt], [fdt_check_full], [AC_SUBST([FDT_LIBS], [-lfdt])],
  [AC_MSG_ERROR([libfdt (Debian: libfdt-dev) is needed for compiled device trees])])
PANELSIM_NEED([DEFLATE], [libdeflate], [libdeflate-dev], [the CRC-32 of frames])
PANELSIM_NEED([PNG], [libpng >= 1.6], [libpng-dev], [pictures])
PANELSIM_NEED([INIH], [inih], [libinih-dev], [panel files])
PANELSIM_NEED([JANSSON], [jansson >= 2.11], [libjansson-dev], [reports])

PKG_CHECK_MODULES([CMOCKA], [cmocka], [have_cmocka=yes], [have_cmocka=no])
AM_CONDITIONAL([HAVE_CMOCKA], [test "$have_cmocka" = yes])

PANELSIM_SYSTEMC
PANELSIM_SIMULATOR([icarus], [ICARUS], [iverilog], [the modules for Icarus Verilog])
PANELSIM_SIMULATOR([ghdl], [GHDL], [ghdl], [the VHDL entities])
PANELSIM_WARNINGS

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
