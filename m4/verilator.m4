# PANELSIM_VERILATOR: sets VERILATOR, VERILATOR_VERSION and VERILATOR_INCLUDE.
AC_DEFUN([PANELSIM_VERILATOR], [
  AC_ARG_VAR([VERILATOR], [the Verilator command])
  AC_ARG_VAR([VERILATOR_ROOT], [a folder in which Verilator was built, to use instead of the PATH's])
  AS_IF([test -n "$VERILATOR_ROOT"], [
    AS_IF([test ! -x "$VERILATOR_ROOT/bin/verilator"],
      [AC_MSG_ERROR([VERILATOR_ROOT is $VERILATOR_ROOT, which has no bin/verilator])])
    VERILATOR_ROOT=$(cd "$VERILATOR_ROOT" && pwd)
    export VERILATOR_ROOT
    : "${VERILATOR:=$VERILATOR_ROOT/bin/verilator}"
  ], [AS_UNSET([VERILATOR_ROOT])])
  AM_CONDITIONAL([HAVE_VERILATOR_ROOT], [test -n "$VERILATOR_ROOT"])

  AC_PATH_PROG([VERILATOR], [${VERILATOR:-verilator}])
  AS_IF([test -z "$VERILATOR"],
    [AC_MSG_ERROR([Verilator (Debian: verilator) is needed to build the receiver])])
  AC_MSG_CHECKING([Verilator's release])
  VERILATOR_VERSION=$("$VERILATOR" --version | sed -n 's/^Verilator \([[0-9.]]*\).*/\1/p')
  AC_MSG_RESULT([$VERILATOR_VERSION])
  AS_IF([test -z "$VERILATOR_VERSION"], [AC_MSG_ERROR([$VERILATOR does not run as Verilator])])
  AS_VERSION_COMPARE([$VERILATOR_VERSION], [5.006],
    [AC_MSG_ERROR([Verilator 5.006 or later is needed for the receiver, and $VERILATOR is $VERILATOR_VERSION])])
  AC_SUBST([VERILATOR_VERSION])

  VERILATOR_INCLUDE=$("$VERILATOR" --getenv VERILATOR_ROOT)/include
  AS_IF([test ! -f "$VERILATOR_INCLUDE/verilated.cpp"],
    [AC_MSG_ERROR([Verilator's runtime, which the receiver needs, is not in $VERILATOR_INCLUDE])])
  AC_SUBST([VERILATOR_INCLUDE])
])

# PANELSIM_MODEL_COMPILES(FLAGS, STATEMENT, IF-SO): compiles a use of the model in conftest.model.
AC_DEFUN([PANELSIM_MODEL_COMPILES], [
  AC_LANG_PUSH([C++])
  PANELSIM_WITH([CXXFLAGS], [-std=c++17 -O0 -g0 $1 -isystem conftest.model/generated \
      -isystem $VERILATOR_INCLUDE -isystem $VERILATOR_INCLUDE/vltstd],
    [AC_COMPILE_IFELSE([AC_LANG_PROGRAM([[#include <probe/whole.h>]], [[Vprobe model; $2;]])], [$3])])
  AC_LANG_POP([C++])
])

# PANELSIM_INTERNAL_EVAL: sets EVAL_CPPFLAGS if a model has the internals that lib/panel/receiver/verilate
# reaches for. They are faster than the documented call, but any release may change them.
AC_DEFUN([PANELSIM_INTERNAL_EVAL], [
  AC_ARG_ENABLE([internal-eval], [AS_HELP_STRING([--disable-internal-eval],
    [clock Verilator's models only through their documented interface, which is slower])])
  panelsim_verilate=$(cd "$srcdir" && pwd)/lib/panel/receiver/verilate
  mkdir -p conftest.model
  echo 'module panelsim_probe(input clk_i, output logic q_o);
    always_ff @(posedge clk_i) q_o <= !q_o; endmodule' >conftest.model/probe.sv
  AC_RUN_LOG([cd conftest.model && $SHELL "$panelsim_verilate" probe "$VERILATOR" --cc probe.sv >&2])

  AC_MSG_CHECKING([whether to call a model's internal eval])
  panelsim_found=no
  AS_IF([test "$enable_internal_eval" != no],
    [PANELSIM_MODEL_COMPILES([-DINTERNAL_EVAL],
      [model_tick(model_ports(model), model_ports(model).clk_i)], [panelsim_found=yes])])
  AC_MSG_RESULT([$panelsim_found])
  AS_IF([test "$panelsim_found" = yes], [AC_SUBST([EVAL_CPPFLAGS], [-DINTERNAL_EVAL])],
    [PANELSIM_REQUIRE([whether a model compiles],
      [PANELSIM_MODEL_COMPILES([], [model.eval()], [panelsim_found=yes])],
      [$CXX cannot compile a model from $VERILATOR; config.log says why])])
])
