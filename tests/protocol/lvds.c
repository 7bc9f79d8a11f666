/* The source's mapping and the RTL's demapping, each against the published slot tables. */
#include "support/support.h"

#include "panel/receiver/receiver.h"

/* Slots 0 to 6 of each pair. */
static const char *const tables[MAPPING_COUNT][LVDS_MAX_PAIRS] = {
    [MAPPING_JEIDA_18] = {"G0R5R4R3R2R1R0", "B1B0G5G4G3G2G1", "DEVSHSB5B4B3B2"},
    [MAPPING_JEIDA_24] = {"G2R7R6R5R4R3R2", "B3B2G7G6G5G4G3", "DEVSHSB7B6B5B4", "--B1B0G1G0R1R0"},
    [MAPPING_VESA_24] = {"G0R5R4R3R2R1R0", "B1B0G5G4G3G2G1", "DEVSHSB5B4B3B2", "--B7B6G7G6R7R6"},
    [MAPPING_JEIDA_30] = {"G4R9R8R7R6R5R4", "B5B4G9G8G7G6G5", "DEVSHSB9B8B7B6", "--B3B2G3G2R3R2",
                          "--B1B0G1G0R1R0"},
    [MAPPING_VESA_30] = {"G0R5R4R3R2R1R0", "B1B0G5G4G3G2G1", "DEVSHSB5B4B3B2", "--B7B6G7G6R7R6",
                         "--B9B8G9G8R9R8"},
};

static uint64_t table_word(enum lvds_mapping mapping, const char *name)
{
    for (unsigned pair = 0; pair < mapping_pairs(mapping); pair++)
        for (unsigned slot = 0; slot < 7; slot++)
            if (strncmp(tables[mapping][pair] + 2 * slot, name, 2) == 0)
                return UINT64_C(1) << (8 * pair + 6 - slot);
    fail_msg("%s is not in the table", name);
    return 0;
}

static pixel_t receive_pixel(enum lvds_mapping mapping, uint64_t word)
{
    const struct receiver_config config = {.link = {.mapping = mapping, .channels = 1}};
    struct receiver *receiver = receiver_new(&config, NULL);
    static struct block block = {.kind = LINK_LVDS, .width = 1, .clocks = 6};
    for (size_t i = 0; i < 24; i++)
        block.words[i] =
            UINT64_C(0x630000000000) | (i == 13 ? word | table_word(mapping, "DE") : 0);
    const struct rx_output *output = receiver_run(receiver, &block);
    assert_int_equal(output->pixel_count, 1);
    pixel_t pixel = output->pixels[0];
    receiver_free(receiver);
    return pixel;
}

TEST(every_colour_bit_has_its_slot_at_both_ends)
{
    for (enum lvds_mapping mapping = 0; mapping < MAPPING_COUNT; mapping++) {
        unsigned bpc = mapping_bpc(mapping);
        for (unsigned bit = 0; bit < 3 * bpc; bit++) {
            unsigned samples[3] = {0};
            samples[bit / bpc] = 1u << bit % bpc << (10 - bpc);
            pixel_t pixel = pixel_from_rgb10(samples[0], samples[1], samples[2]);
            uint64_t expected = table_word(mapping, format("%c%u", "RGB"[bit / bpc], bit % bpc)),
                     word;
            lvds_map(mapping, &pixel, 1, 1, 0, &word);
            assert_int_equal(word, expected);
            assert_int_equal(receive_pixel(mapping, expected), pixel);
        }
    }
}

TEST(one_pixel_in_each_mapping)
{
    const pixel_t pixel = pixel_from_rgb10(0x2a5, 0x133, 0x3c6);
    const uint64_t expected[] = {0xf096a, 0x110f096a, 0x360c2629, 0x2d110f096a, 0x3632015965};
    uint64_t words[MAPPING_COUNT];
    for (enum lvds_mapping mapping = 0; mapping < MAPPING_COUNT; mapping++)
        lvds_map(mapping, &pixel, 1, 1, 0, &words[mapping]);
    assert_int_equal(words[MAPPING_JEIDA_18], expected[0]);
    assert_int_equal(words[MAPPING_JEIDA_24], expected[1]);
    assert_int_equal(words[MAPPING_VESA_24], expected[2]);
    assert_int_equal(words[MAPPING_JEIDA_30], expected[3]);
    assert_int_equal(words[MAPPING_VESA_30], expected[4]);
}

TEST(controls_and_clock_have_their_slots)
{
    assert_int_equal(LVDS_DE, table_word(MAPPING_JEIDA_18, "DE"));
    assert_int_equal(LVDS_VS, table_word(MAPPING_JEIDA_18, "VS"));
    assert_int_equal(LVDS_HS, table_word(MAPPING_JEIDA_18, "HS"));
    const uint32_t levels[] = {0x24, 0x20, 0x00, 0x00, 0x00, 0x20, 0x21};
    for (unsigned slot = 0; slot < 7; slot++)
        assert_int_equal(lvds_slot_levels(LVDS_CLOCK | LVDS_DE | 1, slot), levels[slot]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_colour_bit_has_its_slot_at_both_ends),
        cmocka_unit_test(one_pixel_in_each_mapping),
        cmocka_unit_test(controls_and_clock_have_their_slots),
    };
    return cmocka_run_group_tests_name("protocol-lvds", tests, NULL, NULL);
}
