#include "source/fault/edp_stream.h"

/* Added to a horizontal figure. Lines are padded to whole groups of lanes, which would hide less.
 */
enum { WRONG_PIXELS = 8 };

void corrupt_msa(const struct injector *injector, struct msa *msa)
{
    uint32_t *const fields[] = {&msa->h.active, &msa->h.total, &msa->v.active, &msa->v.total};
    const struct fault *field = injector_find(injector, FAULT_MSA_MISMATCH);
    const struct fault *mvid = injector_find(injector, FAULT_WRONG_MVID);
    if (field)
        *fields[field->amount] += field->amount < MSA_V_ACTIVE ? WRONG_PIXELS : 1;
    if (mvid && mvid->ratio == 0)
        msa->mvid = (uint32_t)mvid->amount;
    else if (mvid)
        msa->mvid =
            (uint32_t)(msa->mvid + copysign(ceil(msa->mvid * fabs(mvid->ratio)), mvid->ratio));
}

bool write_resized_units(size_t size, const uint8_t *bytes, size_t count, uint16_t *at,
                         size_t symbols)
{
    size_t units = (symbols - 1) / size, stuffing = symbols - count;
    if (stuffing > units * size)
        return false;
    for (size_t unit = 0; unit < units; unit++, at += size) {
        size_t valid = size - (stuffing * (unit + 1) / units - stuffing * unit / units);
        for (size_t i = 0; i < size; i++)
            at[i] = i < valid ? *bytes++ : i == size - 1 ? SYMBOL_FE : i == valid ? SYMBOL_FS : 0;
    }
    for (size_t i = 0; i < symbols - units * size; i++)
        at[i] = bytes[i];
    return true;
}
