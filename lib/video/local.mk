lib_libcore_a_SOURCES += \
	lib/video/cvt.c lib/video/cvt.h \
	lib/video/limit.h \
	lib/video/link.c lib/video/link.h \
	lib/video/mode.c lib/video/mode.h \
	lib/video/modeline.c \
	lib/video/modeline_figures.c lib/video/modeline_figures.h \
	lib/video/refresh.c lib/video/refresh.h \
	lib/video/picture/brush.c lib/video/picture/brush.h \
	lib/video/picture/card.c lib/video/picture/card.h \
	lib/video/picture/codec.h \
	lib/video/picture/fit.c lib/video/picture/fit.h \
	lib/video/picture/font.c lib/video/picture/font.h \
	lib/video/picture/image.c lib/video/picture/image.h \
	lib/video/picture/kernels.h \
	lib/video/picture/noise.c lib/video/picture/noise.h \
	lib/video/picture/patterns.c lib/video/picture/patterns.h \
	lib/video/picture/picture.c lib/video/picture/picture.h \
	lib/video/picture/pixel.c lib/video/picture/pixel.h \
	lib/video/picture/png_read.c \
	lib/video/picture/png_write.c \
	lib/video/picture/ppm.c
