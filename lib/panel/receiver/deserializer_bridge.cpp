// Clocks the deserializers, bit by bit.
#include <edp_deserializer/whole.h>
#include <lvds_deserializer/whole.h>

#include "panel/receiver/model.hpp"

struct lvds_deserializer : Model<Vlvds_deserializer> {
};
struct edp_deserializer : Model<Vedp_deserializer> {
};

template <typename Deserializer> static Deserializer *start()
{
    auto *deserializer = model_new<Deserializer>();
    if (deserializer)
        deserializer->reset(deserializer->rtl.bit_clk_i);
    return deserializer;
}

template <typename Deserializer>
static void shift_in(Deserializer *deserializer, const uint32_t *levels, size_t bits)
{
    auto &rtl = deserializer->ports();
    for (size_t bit = 0; bit < bits; bit++) {
        rtl.pins_i = levels[bit];
        fast_tick(rtl, rtl.bit_clk_i);
    }
}

lvds_deserializer *lvds_deserializer_new()
{
    return start<lvds_deserializer>();
}

void lvds_deserializer_free(lvds_deserializer *deserializer)
{
    model_free(deserializer);
}

__attribute__((flatten)) void lvds_deserializer_run(lvds_deserializer *deserializer,
                                                    const uint32_t *levels, size_t bits,
                                                    uint64_t words[8])
{
    shift_in(deserializer, levels, bits);
    port_read(deserializer->rtl.odd_o, words, 4);
    port_read(deserializer->rtl.even_o, words + 4, 4);
}

edp_deserializer *edp_deserializer_new()
{
    return start<edp_deserializer>();
}

void edp_deserializer_free(edp_deserializer *deserializer)
{
    model_free(deserializer);
}

__attribute__((flatten)) void edp_deserializer_run(edp_deserializer *deserializer,
                                                   const uint32_t *levels, size_t bits,
                                                   uint64_t words[4])
{
    shift_in(deserializer, levels, bits);
    port_read(deserializer->rtl.words_o, words, 4);
}
