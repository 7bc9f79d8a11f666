lib_libcore_a_SOURCES += \
	lib/util/arithmetic.c lib/util/arithmetic.h \
	lib/util/base.c lib/util/base.h \
	lib/util/buffer.c lib/util/buffer.h \
	lib/util/notes.c lib/util/notes.h \
	lib/util/number.c lib/util/number.h \
	lib/util/progress.h \
	lib/util/tuning.h \
	lib/util/worker.c lib/util/worker.h \
	lib/util/output/destination.c lib/util/output/destination.h \
	lib/util/output/folder.c \
	lib/util/output/outfile.c lib/util/output/outfile.h \
	lib/util/text/ascii.h \
	lib/util/text/choice.c lib/util/text/choice.h \
	lib/util/text/decimal.c lib/util/text/decimal.h \
	lib/util/text/decode.c \
	lib/util/text/file.c \
	lib/util/text/parts.c lib/util/text/parts.h \
	lib/util/text/quantity.c lib/util/text/quantity.h \
	lib/util/text/text.h
