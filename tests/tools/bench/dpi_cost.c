/* Prints the nanoseconds that the DPI panel takes for each pin change of one b156hw03 frame. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include <panelsim_dpi.h>

enum { BATCH = 1 << 16 };

static double now_ns(void)
{
    struct timespec now;
    timespec_get(&now, TIME_UTC);
    return 1e9 * (double)now.tv_sec + (double)now.tv_nsec;
}

int main(void)
{
    static struct {
        long long time_ps, aval, bval;
    } steps[BATCH];
    void *source = panelsim_dpi_source_new("lvds", "b156hw03", "pattern=noise frames=1");
    void *panel = panelsim_dpi_panel_new("lvds", "b156hw03", "pattern=noise", 1);
    if (panelsim_dpi_source_error(source)[0] || panelsim_dpi_panel_error(panel)[0])
        return EXIT_FAILURE;

    /* The source's steps are made in batches, so that only the panel is timed. */
    double spent_ns = 0, changes = 0;
    long long next_ps = 0, last_ps = 0, levels = 0;
    while (next_ps >= 0) {
        size_t count = 0;
        for (; count < BATCH && next_ps >= 0; count++) {
            last_ps = steps[count].time_ps = next_ps;
            next_ps =
                panelsim_dpi_source_step(source, next_ps, &steps[count].aval, &steps[count].bval);
            changes += __builtin_popcountll((unsigned long long)(steps[count].aval ^ levels));
            levels = steps[count].aval;
        }
        double start_ns = now_ns();
        for (size_t i = 0; i < count; i++)
            panelsim_dpi_panel_step(panel, steps[i].time_ps, steps[i].aval, steps[i].bval);
        spent_ns += now_ns() - start_ns;
    }
    panelsim_dpi_panel_finish(panel, last_ps);
    bool passed = !panelsim_dpi_panel_error(panel)[0];
    panelsim_dpi_panel_free(panel);
    panelsim_dpi_source_free(source);
    printf("%.1f\n", spent_ns / changes);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
