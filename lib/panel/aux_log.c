#include "panel/aux_log.h"

#include <stdlib.h>
#include <string.h>

#include "util/arithmetic.h"
#include "util/buffer.h"

enum { LINE_SIZE = 512, EXTENDED_CAPABILITIES = 0x2200 };

static const struct {
    uint32_t address;
    const char *name;
} registers[] = {
    {0x000, "DPCD_REV"},
    {0x001, "MAX_LINK_RATE"},
    {0x002, "MAX_LANE_COUNT"},
    {0x003, "MAX_DOWNSPREAD"},
    {0x004, "NORP"},
    {0x005, "DOWNSTREAMPORT_PRESENT"},
    {0x006, "MAIN_LINK_CHANNEL_CODING"},
    {0x007, "DOWN_STREAM_PORT_COUNT"},
    {0x008, "RECEIVE_PORT_0_CAP_0"},
    {0x00c, "I2C_SPEED_CAP"},
    {0x00d, "EDP_CONFIGURATION_CAP"},
    {0x00e, "TRAINING_AUX_RD_INTERVAL"},
    {0x010, "SUPPORTED_LINK_RATES"},
    {0x021, "MSTM_CAP"},
    {0x060, "DSC_SUPPORT"},
    {0x070, "PSR_SUPPORT"},
    {0x071, "PSR_CAPS"},
    {0x090, "FEC_CAPABILITY"},
    {0x100, "LINK_BW_SET"},
    {0x101, "LANE_COUNT_SET"},
    {0x102, "TRAINING_PATTERN_SET"},
    {0x103, "TRAINING_LANE0_SET"},
    {0x104, "TRAINING_LANE1_SET"},
    {0x105, "TRAINING_LANE2_SET"},
    {0x106, "TRAINING_LANE3_SET"},
    {0x107, "DOWNSPREAD_CTRL"},
    {0x108, "MAIN_LINK_CHANNEL_CODING_SET"},
    {0x10a, "EDP_CONFIGURATION_SET"},
    {0x111, "MSTM_CTRL"},
    {0x115, "LINK_RATE_SET"},
    {0x170, "PSR_EN_CFG"},
    {0x200, "SINK_COUNT"},
    {0x201, "DEVICE_SERVICE_IRQ_VECTOR"},
    {0x202, "LANE0_1_STATUS"},
    {0x203, "LANE2_3_STATUS"},
    {0x204, "LANE_ALIGN_STATUS_UPDATED"},
    {0x205, "SINK_STATUS"},
    {0x206, "ADJUST_REQUEST_LANE0_1"},
    {0x207, "ADJUST_REQUEST_LANE2_3"},
    {0x210, "SYMBOL_ERROR_COUNT_LANE0"},
    {0x212, "SYMBOL_ERROR_COUNT_LANE1"},
    {0x214, "SYMBOL_ERROR_COUNT_LANE2"},
    {0x216, "SYMBOL_ERROR_COUNT_LANE3"},
    {0x218, "TEST_REQUEST"},
    {0x240, "TEST_CRC_R_CR"},
    {0x242, "TEST_CRC_G_Y"},
    {0x244, "TEST_CRC_B_CB"},
    {0x246, "TEST_SINK_MISC"},
    {0x270, "TEST_SINK"},
    {0x300, "SOURCE_OUI"},
    {0x400, "SINK_OUI"},
    {0x600, "SET_POWER"},
    {0x700, "EDP_DPCD_REV"},
    {0x701, "EDP_GENERAL_CAP_1"},
    {0x702, "EDP_BACKLIGHT_ADJUSTMENT_CAP"},
    {0x703, "EDP_GENERAL_CAP_2"},
    {0x720, "EDP_DISPLAY_CONTROL"},
    {0x721, "EDP_BACKLIGHT_MODE_SET"},
    {0x722, "EDP_BACKLIGHT_BRIGHTNESS"},
    {0x723, "EDP_BACKLIGHT_BRIGHTNESS_LSB"},
    {0x724, "EDP_PWMGEN_BIT_COUNT"},
    {0x725, "EDP_PWMGEN_BIT_COUNT_CAP_MIN"},
    {0x726, "EDP_PWMGEN_BIT_COUNT_CAP_MAX"},
    {0x728, "EDP_BACKLIGHT_FREQ_SET"},
    {0x2002, "SINK_COUNT_ESI"},
    {0x2003, "DEVICE_SERVICE_IRQ_VECTOR_ESI0"},
    {0x2006, "PSR_ERROR_STATUS"},
    {0x2007, "PSR_ESI"},
    {0x2008, "PSR_STATUS"},
    {0x200c, "LANE0_1_STATUS_ESI"},
    {0x200d, "LANE2_3_STATUS_ESI"},
    {0x200e, "LANE_ALIGN_STATUS_UPDATED_ESI"},
    {0x200f, "SINK_STATUS_ESI"},
};

/* Appends a space and the name, if there is one. The extended capabilities repeat 000 to 00F. */
static void add_register_name(char *text, size_t size, uint32_t address)
{
    bool extended = address >> 4 == EXTENDED_CAPABILITIES >> 4;
    for (size_t i = 0; i < COUNT_OF(registers); i++)
        if (registers[i].address == (extended ? address & 15 : address))
            string_append(text, size, " %s%s", extended ? "EXTENDED_" : "", registers[i].name);
}

static const char *reply_name(uint8_t code)
{
    switch (code) {
    case AUX_ACK:
        return "ACK";
    case AUX_NACK:
        return "NACK";
    case AUX_DEFER:
        return "DEFER";
    case AUX_I2C_NACK:
        return "I2C NACK";
    default:
        return "I2C DEFER";
    }
}

static void write_line(struct aux_log *log, int64_t time_ps, const char *text)
{
    if (!log->folder || log->failed)
        return;
    if (!log->file) {
        struct buffer path = {0};
        buffer_printf(&path, "%s/aux.log", log->folder);
        char *name = buffer_take(&path, &log->error);
        log->file = name ? outfile_open(name, &log->error) : NULL;
        free(name);
        log->failed = !log->file;
        if (log->failed)
            return;
    }
    char line[LINE_SIZE + 32] = "";
    string_append(line, sizeof line, "%5lld.%03lld ms  %s\n", (long long)(time_ps / PS_PER_MS),
                  (long long)(time_ps / PS_PER_US % 1000), text);
    outfile_write(log->file, line, strlen(line));
}

static void add_bytes(char *text, size_t size, const struct aux_message *message, size_t first)
{
    for (size_t i = first; i < message->size; i++)
        string_append(text, size, " %02x", message->bytes[i]);
}

void aux_describe(const struct aux_message *request, char *text, size_t size)
{
    static const char *const verbs[] = {"write", "read", "status", "?"};
    const uint8_t *bytes = request->bytes;
    unsigned command = bytes[0] >> 4;
    uint32_t address = aux_address(request);
    if (command & AUX_NATIVE_WRITE) {
        string_append(text, size, "%-5s %05x", verbs[command & 3], address);
        add_register_name(text, size, address);
    } else {
        string_append(text, size, "%-5s I2C %02x%s%s", verbs[command & 3], address,
                      address == I2C_EDID      ? " EDID"
                      : address == I2C_SEGMENT ? " EDID segment"
                                               : "",
                      command & AUX_I2C_MORE ? "" : ", then STOP");
    }
    if (request->size == 4)
        string_append(text, size, ", %d byte%s", bytes[3] + 1, bytes[3] ? "s" : "");
    else if (request->size > 4)
        string_append(text, size, " =");
    add_bytes(text, size, request, 4);
}

void aux_log_transaction(struct aux_log *log, const struct aux_message *request,
                         const struct aux_message *reply)
{
    char text[LINE_SIZE] = "";
    aux_describe(request, text, sizeof text);
    if (reply) {
        string_append(text, sizeof text, "%*s-> %s", MAX(1, 52 - (int)strlen(text)), "",
                      reply_name(reply->bytes[0]));
        add_bytes(text, sizeof text, reply, 1);
    }
    write_line(log, request->time_ps, text);
}

void aux_log_remark(struct aux_log *log, int64_t time_ps, const char *remark,
                    const struct aux_message *message)
{
    char text[LINE_SIZE] = "";
    string_append(text, sizeof text, "%s", remark);
    if (message)
        add_bytes(text, sizeof text, message, 0);
    write_line(log, time_ps, text);
}

int aux_log_close(struct aux_log *log, panelsim_error *error)
{
    struct outfile *file = log->file;
    log->file = NULL;
    if (log->failed)
        return error_set(error, "%s", log->error.message);
    return file ? outfile_commit(file, error) : 0;
}
