// The library's private copy of the Verilator runtime.
#include <verilated_runtime.h>

#include "panel/receiver/model.hpp"

std::mutex &model_lifetime_mutex()
{
    static std::mutex mutex;
    return mutex;
}
