/* What 1.1.0 added to that which a program has built in. It only has to compile. */
#include "../1.0.0/header.c" /* NOLINT(bugprone-suspicious-include): it extends that one */

#include <panelsim_dpi.h>

VALUE(PANELSIM_MEASURED, 0);
VALUE(PANELSIM_WORKED_OUT, 1);
VALUE(PANELSIM_ASSUMED, 2);
VALUE(PANELSIM_DECLARED, 3);
VALUE(PANELSIM_GIVEN, 4);

VALUE(PANELSIM_X_SYMBOL, 0x8000);

VALUE(PANELSIM_DE, 0x001);
VALUE(PANELSIM_HS, 0x002);
VALUE(PANELSIM_VS, 0x004);
VALUE(PANELSIM_NO_HS, 0x008);
VALUE(PANELSIM_NO_VS, 0x010);
VALUE(PANELSIM_X_DE, 0x020);
VALUE(PANELSIM_X_HS, 0x040);
VALUE(PANELSIM_X_VS, 0x080);
VALUE(PANELSIM_X_RGB, 0x100);

VALUE(PANELSIM_DPI_WORD_PARTS, 6);
VALUE(PANELSIM_DPI_EVEN_BIT, 64);
VALUE(PANELSIM_DPI_FLAGS_BIT, 160);

FIELD(panelsim_check, basis, panelsim_basis, 88);
FIELD(panelsim_diagnosis, certain, bool, 24);

FIELD(panelsim_stretch, size, size_t, 0);
FIELD(panelsim_stretch, start_ps, int64_t, 8);
FIELD(panelsim_stretch, end_ps, int64_t, 16);
FIELD(panelsim_stretch, words, size_t, 24);
FIELD(panelsim_stretch, word_rate_hz, double, 32);
FIELD(panelsim_stretch, changes, const panelsim_change *, 40);
FIELD(panelsim_stretch, change_count, size_t, 48);
