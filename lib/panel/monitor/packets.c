#include "panel/monitor/packets.h"

/* Coded bytes of a block of 16, and of the pair of words after which audio may stop. */
enum { CODED_BLOCK = 20, CODED_PAIR = 10 };

enum { FEATURES = 0x2210, TAKES_VSC_FORMAT = 0x08 };

static const struct {
    uint8_t type;
    const char *name, *key;
} kinds[PACKET_KINDS] = {
    {PACKET_TIME_STAMP, "time stamp", "time_stamp_packets"},
    {PACKET_AUDIO, "audio", "audio_packets"},
    {PACKET_VSC, "VSC", "vsc_packets"},
    {PACKET_PPS, "PPS", "pps_packets"},
    {PACKET_ADAPTIVE_SYNC, "Adaptive-Sync", "adaptive_sync_packets"},
    {PACKET_INFOFRAME, "InfoFrame", "infoframe_packets"},
    {0, "other", "other_packets"},
};

static size_t kind_of(uint8_t type)
{
    size_t kind = 0;
    while (kind + 1 < PACKET_KINDS && kinds[kind].type != MIN(type, PACKET_INFOFRAME))
        kind++;
    return kind;
}

static bool length_fits(uint8_t type, unsigned bytes)
{
    if (type == PACKET_VSC)
        return bytes == PACKET_CODED_BYTES;
    return bytes > PACKET_CODED_HEADER_BYTES &&
           (bytes - PACKET_CODED_HEADER_BYTES) %
                   (type == PACKET_AUDIO ? CODED_PAIR : CODED_BLOCK) ==
               0;
}

/* A panel drops a damaged packet and shows the pixels all the same, so it only warns. */
enum packet_verdict packet_monitor_take(struct packet_monitor *monitor, struct results *results,
                                        const struct rx_packet *rx, unsigned lanes,
                                        struct place place, struct vsc *vsc)
{
    uint8_t type = rx->packet.header[1];
    unsigned bytes = rx->symbols * lanes;
    bool has_header = !rx->bad_header && bytes >= PACKET_CODED_HEADER_BYTES;
    if (rx->bad_header)
        results_flag(results, CHECK_PACKETS, PANELSIM_WARN, place,
                     "the parity of a packet's header is wrong; its type reads %02x", type);
    else if (!has_header)
        results_flag(results, CHECK_PACKETS, PANELSIM_WARN, place,
                     "a packet ends within its header, after %u bytes", bytes);
    else if (!length_fits(type, bytes))
        results_flag(results, CHECK_PACKETS, PANELSIM_WARN, place,
                     "a packet of type %02x has %u bytes with its parity, where it should have %s",
                     type, bytes, type == PACKET_VSC ? "48" : "8 and whole blocks of 20");
    else if (rx->bad_payload)
        results_flag(results, CHECK_PACKETS, PANELSIM_WARN, place,
                     "the parity of the payload is wrong in a packet of type %02x", type);

    if (!has_header || !length_fits(type, bytes) || rx->bad_payload) {
        monitor->damaged++;
        return has_header && type == PACKET_VSC ? PACKET_IS_DAMAGED_VSC : PACKET_IS_OTHER;
    }
    monitor->sound[kind_of(type)]++;
    if (type != PACKET_VSC)
        return PACKET_IS_OTHER;
    *vsc = vsc_read(&rx->packet);
    if (vsc->has_format)
        monitor->format = *vsc;
    return PACKET_IS_VSC;
}

void packet_monitor_complete_msa(const struct packet_monitor *monitor, struct msa *msa)
{
    if (msa->misc1 & MISC1_SEE_VSC && monitor->format.has_format)
        msa->misc0 = (uint8_t)((msa->misc0 & MISC0_SYNCHRONOUS) | monitor->format.depth_code << 5);
}

void packet_monitor_check_format(const struct packet_monitor *monitor, struct results *results,
                                 const struct msa *msa, struct place place)
{
    const struct vsc *format = &monitor->format;
    const struct dpcd_image *dpcd = &results->sheet.dpcd;
    if (!(msa->misc1 & MISC1_SEE_VSC))
        return;
    results_symptom(results, SYMPTOM_VSC_FORMAT,
                    format->has_format ? format->colours != 0 : results->frame_count > 0);
    /* An input may begin between the first frame's VSC and its MSA. */
    if (!format->has_format)
        results_flag(results, CHECK_MSA, results->frame_count ? PANELSIM_FAIL : PANELSIM_WARN,
                     place,
                     "MISC1 bit 6 leaves the format to a VSC packet, and none has given one");
    else if (format->colours != 0)
        results_flag(results, CHECK_MSA, PANELSIM_FAIL, place,
                     "the VSC asks for a format other than RGB");
    else if (format->depth_code > msa_depth_code(10))
        results_flag(results, CHECK_MSA, PANELSIM_FAIL, place,
                     "the VSC asks for more than 10 bits a colour");
    else if (format->limited_range)
        results_flag(results, CHECK_MSA, PANELSIM_WARN, place,
                     "the VSC says limited range, and a panel shows the full range");
    else if (dpcd_image_read(dpcd, DPCD_REVISION) &&
             !(dpcd_image_read(dpcd, FEATURES) & TAKES_VSC_FORMAT))
        results_flag(
            results, CHECK_MSA, PANELSIM_WARN, place,
            "a VSC gives the format, which bit 3 of the panel's register 2210 does not offer");
}

void packet_monitor_finish(const struct packet_monitor *monitor, struct results *results)
{
    char counts[240] = "";
    for (size_t kind = 0; kind < PACKET_KINDS; kind++) {
        if (monitor->sound[kind] == 0)
            continue;
        results_measure(results, kinds[kind].key, (double)monitor->sound[kind]);
        string_append(counts, sizeof counts, "%s%llu %s", counts[0] ? ", " : "",
                      (unsigned long long)monitor->sound[kind], kinds[kind].name);
    }
    if (monitor->damaged > 0)
        results_measure(results, "damaged_packets", (double)monitor->damaged);
    else if (counts[0])
        results_flag(results, CHECK_PACKETS, PANELSIM_PASS, NOWHERE, "all are sound: %s", counts);
}
