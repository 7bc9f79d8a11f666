// Sends one frame of noise in b156hw03's raster. Given a file name, it traces the ports too.
#include <cstdint>

#include <Vbaseline.h>
#include <verilated_vcd_c.h>

int main(int argc, char **argv)
{
    constexpr unsigned clocks = 1072, active_clocks = 960, lines = 1130, active_lines = 1080;
    Verilated::traceEverOn(argc > 1);
    Vbaseline receiver;
    VerilatedVcdC trace;
    if (argc > 1) {
        receiver.trace(&trace, 1);
        trace.open(argv[1]);
    }

    uint64_t noise = 88172645463325252, time_ps = 0;
    for (unsigned word = 0; word < clocks * lines; word++) {
        const bool de = word % clocks < active_clocks && word / clocks < active_lines;
        noise ^= noise << 13;
        noise ^= noise >> 7;
        noise ^= noise << 17;
        for (unsigned slot = 0; slot < 7; slot++) {
            const unsigned colours = de ? noise >> 6 * slot & (slot < 3 ? 033 : 077) : 0;
            const unsigned pins = colours | (de && slot == 0 ? 044 : 0);
            receiver.clk_i = slot < 2 || slot > 4;
            receiver.odd_i = pins & 7;
            receiver.even_i = pins >> 3;
            for (const int level : {0, 1}) {
                receiver.bit_clk_i = level;
                receiver.eval();
            }
            if (argc > 1)
                trace.dump(time_ps += 2041);
        }
    }
    const bool whole =
        receiver.lines_o == active_lines && receiver.pixels_o == 2 * active_clocks * active_lines;
    return whole ? 0 : 1;
}
