# PANELSIM_NEED(PREFIX, MODULE, DEBIAN-PACKAGE, PART): a library that PART cannot do without.
AC_DEFUN([PANELSIM_NEED],
  [PKG_CHECK_MODULES([$1], [$2], [], [AC_MSG_ERROR([$2 (Debian: $3) is needed for $4])])])

# PANELSIM_SYSTEMC: sets the conditional HAVE_SYSTEMC. Only --with-systemc makes its lack an error.
AC_DEFUN([PANELSIM_SYSTEMC], [
  AC_ARG_WITH([systemc],
    [AS_HELP_STRING([--with-systemc], [install the SystemC modules (default: if it is found)])])
  have_systemc=no
  AS_IF([test "$with_systemc" != no], [PKG_CHECK_EXISTS([systemc], [have_systemc=yes])])
  AS_IF([test "$with_systemc" = yes && test "$have_systemc" = no],
    [AC_MSG_ERROR([systemc (Debian: libsystemc-dev) is needed for the SystemC modules])])
  AM_CONDITIONAL([HAVE_SYSTEMC], [test "$have_systemc" = yes])
])

# PANELSIM_SIMULATOR(OPTION, NAME, PROGRAM, PART): sets the conditional HAVE_NAME. Only
# --with-OPTION makes the lack of PROGRAM, which is Debian's package too, an error.
AC_DEFUN([PANELSIM_SIMULATOR], [
  AC_ARG_WITH([$1], [AS_HELP_STRING([--with-$1], [install $4 (default: if $3 is found)])])
  AS_IF([test "$with_$1" != no && test "$enable_shared" = yes],
    [AC_CHECK_PROG([have_$1], [$3], [yes], [no])], [have_$1=no])
  AS_IF([test "$with_$1" = yes && test "$have_$1" = no],
    [AC_MSG_ERROR([$3 (Debian: $3) and shared libraries are needed for $4])])
  AM_CONDITIONAL([HAVE_$2], [test "$have_$1" = yes])
])

# PANELSIM_WARNINGS: sets WARN_CFLAGS and WARN_CXXFLAGS. Only --enable-werror makes them errors.
AC_DEFUN([PANELSIM_WARNINGS], [
  AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [treat warnings as errors])])
  WARN_CXXFLAGS="-Wall -Wextra -Wshadow -Wformat=2 -Wundef"
  AS_IF([test "$enable_werror" = yes], [WARN_CXXFLAGS="$WARN_CXXFLAGS -Werror"])
  WARN_CFLAGS="$WARN_CXXFLAGS -Wpedantic -Wstrict-prototypes -Wmissing-prototypes -Wvla"
  WARN_CFLAGS="$WARN_CFLAGS -Wwrite-strings -Wpointer-arith -Wno-overlength-strings"
  AC_SUBST([WARN_CFLAGS])
  AC_SUBST([WARN_CXXFLAGS])
])
