#include "util/arithmetic.h"

uint64_t multiply_divide(uint64_t a, uint64_t b, uint64_t divisor, uint64_t *remainder)
{
    __extension__ unsigned __int128 product = (unsigned __int128)a * b;
    if (remainder)
        *remainder = (uint64_t)(product % divisor);
    return (uint64_t)(product / divisor);
}
