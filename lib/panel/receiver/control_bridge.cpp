// Clocks the models of the slow pins, and stands in for their EDID memory.
#include <ddc_target/whole.h>
#include <edp_control/whole.h>

#include "panel/receiver/control_bridge.h"
#include "panel/receiver/model.hpp"

template <typename Rtl> struct ModelWithEdid : Model<Rtl> {
    const uint8_t *edid = nullptr;
    size_t edid_size = 0;

    void step()
    {
        const size_t address = this->rtl.edid_address_o;
        this->rtl.edid_data_i = address < edid_size ? edid[address] : 0xff;
        this->tick(this->rtl.clk_i);
    }
};

struct edp_control : ModelWithEdid<Vedp_control> {
};
struct ddc_target : ModelWithEdid<Vddc_target> {
};

edp_control *edp_control_new()
{
    return model_new<edp_control>();
}

void edp_control_free(edp_control *control)
{
    model_free(control);
}

void edp_control_configure(edp_control *control, const control_config *config)
{
    Vedp_control &rtl = control->rtl;
    uint64_t capabilities[4] = {};
    for (size_t i = 0; i < sizeof config->capabilities; i++)
        capabilities[i / 8] |= static_cast<uint64_t>(config->capabilities[i]) << 8 * (i % 8);
    port_write(rtl.cfg_capabilities_i, 0, capabilities, 4);
    rtl.cfg_needed_swing_i = config->needed_swing;
    rtl.cfg_tps4_i = config->tps4;
    rtl.cfg_wakes_untrained_i = config->wakes_untrained;
    rtl.cfg_glitch_us_i = config->glitch_us;
    rtl.cfg_defers_i = config->defers;
    rtl.cfg_has_edid_i = config->edid_size > 0;
    rtl.cfg_silent_i = config->silent;
    rtl.cfg_hpd_us_i = config->hpd_us;
    rtl.cfg_black_us_i = config->black_us;
    rtl.cfg_picture_us_i = config->picture_us;
    rtl.cfg_blank_us_i = config->blank_us;
    control->edid = config->edid;
    control->edid_size = config->edid_size;
    control->reset(rtl.clk_i);
}

void edp_control_set_status(edp_control *control, const control_status *status)
{
    Vedp_control &rtl = control->rtl;
    rtl.rate_locked_i = status->rate_locked;
    rtl.locked_i = status->locked;
    rtl.patterns_i = status->patterns;
    rtl.aligned_i = status->aligned;
    rtl.video_i = status->video;
    rtl.idle_i = status->idle;
    rtl.code_errors_i = status->counters.code_errors;
    rtl.disparity_errors_i = status->counters.disparity_errors;
    rtl.crc_i = status->counters.crc;
    rtl.crc_count_i = status->counters.crc_count;
}

void edp_control_tick(edp_control *control, const control_inputs *inputs, control_outputs *outputs,
                      register_access *access)
{
    Vedp_control &rtl = control->rtl;
    rtl.rst_ni = inputs->powered;
    rtl.tick_i = inputs->microsecond;
    rtl.aux_i = inputs->aux;
    rtl.self_test_i = inputs->self_test;
    rtl.self_refresh_i = inputs->self_refresh;
    rtl.irq_i = inputs->irq;
    rtl.register_data_i = inputs->register_data;
    control->step();

    *access = {rtl.register_o, rtl.register_write_o != 0, rtl.register_data_o};

    outputs->aux = rtl.aux_o;
    outputs->aux_driving = rtl.aux_driving_o;
    outputs->hpd = rtl.hpd_o;
    outputs->ready = rtl.ready_o;
    outputs->trained = rtl.trained_o;
    outputs->aux_busy = rtl.aux_busy_o;
    outputs->timing = rtl.timing_o;
    outputs->screen = rtl.screen_o;
    outputs->rate_code = rtl.rate_code_o;
    outputs->rate_index = rtl.rate_index_o;
    outputs->lanes = rtl.lanes_o;
    outputs->pattern = rtl.pattern_o;
    outputs->scrambling = rtl.scrambling_o;
    outputs->enhanced = rtl.enhanced_o;
    outputs->assr = rtl.assr_o;
    outputs->crc_enabled = rtl.crc_enable_o;
    outputs->asleep = rtl.asleep_o;
    outputs->request_valid = rtl.request_valid_o;
    outputs->request_done = rtl.request_done_o;
    outputs->malformed = rtl.malformed_o;
    outputs->request_byte = rtl.request_byte_o;
    outputs->reply_index = rtl.reply_index_o;
    outputs->reply_byte = rtl.reply_byte_o;
}

ddc_target *ddc_target_new(const uint8_t *edid, size_t edid_size)
{
    auto *target = model_new<ddc_target>();
    if (!target)
        return nullptr;
    target->edid = edid;
    target->edid_size = edid_size;
    target->reset(target->rtl.clk_i);
    return target;
}

void ddc_target_free(ddc_target *target)
{
    model_free(target);
}

bool ddc_target_settle(ddc_target *target, bool scl, bool sda)
{
    Vddc_target &rtl = target->rtl;
    rtl.scl_i = scl;
    for (int clock = 0; clock < 4; clock++) {
        rtl.sda_i = sda && !rtl.sda_low_o;
        target->step();
    }
    return rtl.sda_low_o;
}
