#include "datasheet/dpcd_image.h"

#include <string.h>

#include "protocol/psr.h"
#include "util/arithmetic.h"
#include "video/link.h"

/* Where the register is, or would go. */
static size_t place_of(const struct dpcd_image *image, uint32_t address)
{
    size_t low = 0, high = image->count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (image->registers[middle].address < address)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

uint8_t dpcd_image_read(const struct dpcd_image *image, uint32_t address)
{
    size_t place = place_of(image, address);
    bool held = place < image->count && image->registers[place].address == address;
    return held ? image->registers[place].value : 0;
}

bool dpcd_image_write(struct dpcd_image *image, uint32_t address, uint8_t value)
{
    size_t place = place_of(image, address);
    size_t before = dpcd_image_read(image, address) != 0, after = value != 0;
    if (image->count + after - before > DPCD_IMAGE_MOST)
        return false;
    struct dpcd_register *at = image->registers + place;
    memmove(at + after, at + before, (image->count - place - before) * sizeof *at);
    image->count = image->count + after - before;
    if (value)
        *at = (struct dpcd_register){address, value};
    return true;
}

bool dpcd_is_state(uint32_t address)
{
    static const uint32_t ranges[][2] = {{0x100, 0x3ff}, {0x600, 0x6ff}, {0x720, 0x723},
                                         {0x727, 0x728}, {0x732, 0x736}, {0x2000, 0x21ff}};
    for (size_t i = 0; i < COUNT_OF(ranges); i++)
        if (address >= ranges[i][0] && address <= ranges[i][1])
            return true;
    return false;
}

/* Drivers pass over a copy whose revision is the older. */
bool dpcd_has_extended_capabilities(const struct dpcd_image *image)
{
    return dpcd_image_read(image, DPCD_STATUS_WAIT) & 0x80 &&
           dpcd_image_read(image, 0x2200) >= dpcd_image_read(image, DPCD_REVISION);
}

uint8_t dpcd_capability(const struct dpcd_image *image, uint32_t address)
{
    bool copied = address < DPCD_BASE_BYTES && dpcd_has_extended_capabilities(image);
    return dpcd_image_read(image, address + (copied ? 0x2200 : 0));
}

unsigned dpcd_offered_rates(const uint8_t capabilities[DPCD_CAPABILITY_BYTES])
{
    unsigned mask = 0, entries = 0;
    while (entries < EDP_RATE_COUNT && dpcd_table_rate_mbps(capabilities, entries))
        entries++;
    for (unsigned i = 0; i < EDP_RATE_COUNT; i++) {
        unsigned rate = edp_rates_mbps[i];
        for (unsigned entry = 0; entry < entries; entry++)
            mask |= (unsigned)(dpcd_table_rate_mbps(capabilities, entry) == rate) << i;
        if (!entries && rate_has_code(rate) &&
            rate <= capabilities[DPCD_MAX_RATE] * (unsigned)RATE_CODE_MBPS)
            mask |= 1u << i;
    }
    return mask;
}

unsigned dpcd_rate_mask(const struct dpcd_image *image)
{
    uint8_t capabilities[DPCD_CAPABILITY_BYTES];
    for (uint32_t address = 0; address < DPCD_CAPABILITY_BYTES; address++)
        capabilities[address] = dpcd_capability(image, address);
    return dpcd_offered_rates(capabilities);
}

unsigned dpcd_lanes(const struct dpcd_image *image)
{
    return dpcd_capability(image, DPCD_MAX_LANES) & 0x1fu;
}

bool dpcd_has_enhanced_framing(const struct dpcd_image *image)
{
    return dpcd_capability(image, DPCD_MAX_LANES) & LANES_ENHANCED;
}

bool dpcd_has_assr(const struct dpcd_image *image)
{
    return dpcd_capability(image, DPCD_EDP_CAPABILITIES) & 1;
}

bool dpcd_has_tps4(const struct dpcd_image *image)
{
    return dpcd_capability(image, 0x003) & 0x80;
}

bool dpcd_has_variable_refresh(const struct dpcd_image *image)
{
    return dpcd_capability(image, 0x007) & 0x40;
}

bool dpcd_has_dsc(const struct dpcd_image *image)
{
    return dpcd_image_read(image, 0x060) & 1;
}

bool dpcd_has_psr(const struct dpcd_image *image)
{
    return dpcd_image_read(image, PSR_SUPPORT) != 0;
}

bool dpcd_psr_exits_untrained(const struct dpcd_image *image)
{
    return dpcd_image_read(image, PSR_CAPABILITIES) & PSR_EXITS_UNTRAINED;
}

int64_t dpcd_psr_setup_ps(const struct dpcd_image *image)
{
    return psr_setup_ps(dpcd_image_read(image, PSR_CAPABILITIES));
}

struct backlight_abilities dpcd_backlight(const struct dpcd_image *image)
{
    unsigned general = dpcd_image_read(image, 0x701), level = dpcd_image_read(image, 0x702);
    unsigned most = dpcd_image_read(image, 0x726) & 0x1fu,
             least = dpcd_image_read(image, 0x725) & 0x1fu;
    most = most ? most : dpcd_image_read(image, 0x724) & 0x1fu;
    most = most ? most : level & 0x04 ? 16 : 8;
    return (struct backlight_abilities){
        .enable_by_pin = general & 0x02,
        .enable_by_aux = general & 0x04,
        .level_by_pin = level & 0x01,
        .level_by_aux = level & 0x02,
        .two_level_bytes = level & 0x04,
        .level_by_product = level & 0x08,
        .frequency_from_pin = level & 0x10,
        .frequency_by_aux = level & 0x20,
        .least_bits = least ? MIN(least, most) : most,
        .most_bits = most,
    };
}
