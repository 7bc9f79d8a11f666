lib_libcore_a_SOURCES += \
	lib/datasheet/consistency.c \
	lib/datasheet/datasheet.c lib/datasheet/datasheet.h \
	lib/datasheet/dpcd_image.c lib/datasheet/dpcd_image.h \
	lib/datasheet/dpcd_line.c lib/datasheet/dpcd_line.h \
	lib/datasheet/entries.c lib/datasheet/entries.h \
	lib/datasheet/figure.c lib/datasheet/figure.h \
	lib/datasheet/file_kind.c lib/datasheet/file_kind.h \
	lib/datasheet/load.c \
	lib/datasheet/mode_file.c lib/datasheet/mode_file.h \
	lib/datasheet/modes.c \
	lib/datasheet/reader.c \
	lib/datasheet/row.c lib/datasheet/row.h \
	lib/datasheet/section.c lib/datasheet/section.h \
	lib/datasheet/section_behaviour.c \
	lib/datasheet/section_connector.c \
	lib/datasheet/section_dpcd.c \
	lib/datasheet/section_edid.c \
	lib/datasheet/section_link.c \
	lib/datasheet/section_panel.c \
	lib/datasheet/section_sequence.c \
	lib/datasheet/section_timing.c \
	lib/datasheet/sequence.c lib/datasheet/sequence.h \
	lib/datasheet/typical.c lib/datasheet/typical.h \
	lib/datasheet/edid/block.h \
	lib/datasheet/edid/compose.c lib/datasheet/edid/compose.h \
	lib/datasheet/edid/dump.c lib/datasheet/edid/dump.h \
	lib/datasheet/edid/edid.c lib/datasheet/edid/edid.h \
	lib/datasheet/edid/extension.c lib/datasheet/edid/extension.h \
	lib/datasheet/edid/extract.c lib/datasheet/edid/extract.h \
	lib/datasheet/edid/identity.c lib/datasheet/edid/identity.h \
	lib/datasheet/modefile/arithmetic.c lib/datasheet/modefile/arithmetic.h \
	lib/datasheet/modefile/blob.c \
	lib/datasheet/modefile/code.c \
	lib/datasheet/modefile/devicetree.c \
	lib/datasheet/modefile/expression.c \
	lib/datasheet/modefile/initialiser.c \
	lib/datasheet/modefile/linux.c \
	lib/datasheet/modefile/macros.c lib/datasheet/modefile/macros.h \
	lib/datasheet/modefile/modefile.h \
	lib/datasheet/modefile/mode_list.c lib/datasheet/modefile/mode_list.h \
	lib/datasheet/modefile/mode_list_drm.c \
	lib/datasheet/modefile/mode_list_fb.c \
	lib/datasheet/modefile/names.c lib/datasheet/modefile/names.h \
	lib/datasheet/modefile/panel_desc.c \
	lib/datasheet/modefile/preprocess.c \
	lib/datasheet/modefile/reading.c lib/datasheet/modefile/reading.h \
	lib/datasheet/modefile/sources.c lib/datasheet/modefile/sources.h \
	lib/datasheet/modefile/tables.c \
	lib/datasheet/modefile/tokens.c lib/datasheet/modefile/tokens.h \
	lib/datasheet/modefile/tree.c lib/datasheet/modefile/tree.h \
	lib/datasheet/modefile/tree_link.c \
	lib/datasheet/modefile/tree_panel.c lib/datasheet/modefile/tree_panel.h \
	lib/datasheet/modefile/tree_values.c \
	lib/datasheet/modefile/x11.c

include lib/datasheet/builtin/local.mk
