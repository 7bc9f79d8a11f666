# PANELSIM_REQUIRE(WHAT, TEST, MESSAGE): TEST is shell code that sets panelsim_found to yes.
AC_DEFUN([PANELSIM_REQUIRE], [
  AC_MSG_CHECKING([$1])
  panelsim_found=no
  $2
  AC_MSG_RESULT([$panelsim_found])
  AS_IF([test "$panelsim_found" = no], [AC_MSG_ERROR([$3])])
])

# PANELSIM_WITH(VARIABLE, FLAGS, TEST): runs the test with more flags in the variable.
AC_DEFUN([PANELSIM_WITH], [
  panelsim_saved_$1=$[]$1
  $1="$[]$1 $2"
  $3
  $1=$panelsim_saved_$1
])

# PANELSIM_LANGUAGES: C11 with POSIX threads, and C++17.
AC_DEFUN([PANELSIM_LANGUAGES], [
  PANELSIM_REQUIRE([for C11],
    [PANELSIM_WITH([CFLAGS], [-std=c11],
      [AC_COMPILE_IFELSE([AC_LANG_PROGRAM([[#include <stdatomic.h>]],
        [[static _Thread_local atomic_int count; return atomic_load(&count);]])],
        [panelsim_found=yes])])],
    [a C11 compiler with atomics (Debian: gcc or clang) is needed, and $CC is not one])
  PANELSIM_REQUIRE([for POSIX threads],
    [PANELSIM_WITH([LIBS], [-pthread -lpthread],
      [AC_LINK_IFELSE([AC_LANG_CALL([], [pthread_create])], [panelsim_found=yes])])],
    [POSIX threads (Debian: libc6-dev) are needed for runs and sweeps])
  AC_LANG_PUSH([C++])
  PANELSIM_REQUIRE([for C++17],
    [PANELSIM_WITH([CXXFLAGS], [-std=c++17],
      [AC_COMPILE_IFELSE([AC_LANG_PROGRAM([[#include <optional>]],
        [[if constexpr (true) return std::optional<int>(0).value();]])], [panelsim_found=yes])])],
    [a C++17 compiler (Debian: g++ or clang) is needed for the receiver, and $CXX is not one])
  AC_LANG_POP([C++])
])

# PANELSIM_RUNTIME_LIBS: sets RUNTIME_LIBS to what a C program needs to link the receiver's C++.
# The probe uses what Verilator's runtime does. clang leaves is_lock_free() to libatomic.
AC_DEFUN([PANELSIM_RUNTIME_LIBS], [
  AC_LANG_PUSH([C++])
  PANELSIM_WITH([CXXFLAGS], [-std=c++17 -pthread -fno-lto],
    [AC_COMPILE_IFELSE([AC_LANG_SOURCE([[
      #include <atomic>
      #include <thread>
      std::atomic<unsigned> narrow;
      std::atomic<unsigned long long> wide;
      extern "C" char panelsim_probe()
      {
          std::thread([] { wide++; }).join();
          return narrow.is_lock_free();
      }]])], [cp conftest.$ac_objext conftest-cxx.o])])
  AC_LANG_POP([C++])
  PANELSIM_REQUIRE([for the libraries that C++ needs],
    [for panelsim_libs in -lstdc++ '-lstdc++ -latomic' -lc++ '-lc++ -latomic'; do
      RUNTIME_LIBS="$panelsim_libs -lm -lpthread"
      PANELSIM_WITH([LIBS], [conftest-cxx.o $RUNTIME_LIBS],
        [AC_LINK_IFELSE([AC_LANG_CALL([], [panelsim_probe])], [panelsim_found=$RUNTIME_LIBS])])
      test "$panelsim_found" = no || break
    done],
    [libstdc++ or libc++, with libatomic (Debian: g++), is needed for $CC to link the receiver])
  AC_SUBST([RUNTIME_LIBS])
])

# PANELSIM_SEALING: the tools that make lib/sealed.o, tried on the probe above. Sets OBJCOPY and
# NO_UNIQUE_CXXFLAGS.
AC_DEFUN([PANELSIM_SEALING], [
  AC_REQUIRE([PANELSIM_RUNTIME_LIBS])
  AC_CHECK_TOOL([OBJCOPY], [objcopy], [false])
  PANELSIM_REQUIRE([whether $LD can merge objects],
    [AS_IF([AC_RUN_LOG([$LD -r --force-group-allocation --whole-archive -o conftest-open.o \
      conftest-cxx.o >&2])], [panelsim_found=yes])],
    [a linker with -r --force-group-allocation (Debian: binutils) is needed to hide the library's
private symbols, and $LD is not one; name another with LD=])
  PANELSIM_REQUIRE([whether objcopy can hide symbols],
    [AS_IF([AC_RUN_LOG([$OBJCOPY --wildcard --keep-global-symbol='panelsim_*' conftest-open.o])],
      [panelsim_found=yes])],
    [objcopy with --wildcard (Debian: binutils) is needed to hide the library's private symbols])

  # GCC's "unique" symbols cannot be made local, so they would be shared with the host's runtime.
  AC_LANG_PUSH([C++])
  PANELSIM_WITH([CXXFLAGS], [-Werror -fno-gnu-unique],
    [AC_COMPILE_IFELSE([AC_LANG_PROGRAM()], [AC_SUBST([NO_UNIQUE_CXXFLAGS], [-fno-gnu-unique])])])
  AC_LANG_POP([C++])
])
