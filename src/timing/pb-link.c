#include "pb-link.h"

#include "pb-range.h"

static const double CODING_EFFICIENCY = 0.8;
static const double DOWN_SPREAD = 0.005;

enum {
    LVDS_BITS_PER_CLOCK = 7,
    LVDS_CONTROL_BITS = 3, /* DE and the two syncs */
};

const PbEdpRate pb_edp_rates[PB_N_EDP_RATES] = {
    {1.62, "RBR", 0},  {2.16, NULL, 1.4}, {2.43, NULL, 1.4}, {2.7, "HBR", 0},    {3.24, NULL, 1.4},
    {4.32, NULL, 1.4}, {5.4, "HBR2", 0},  {6.75, NULL, 1.4}, {8.1, "HBR3", 1.4},
};
const int pb_edp_widths[PB_N_EDP_WIDTHS] = {1, 2, 4};
const int pb_link_depths[PB_N_LINK_DEPTHS] = {6, 8, 10};

double pb_link_need_gbps(double clock_mhz, int bits)
{
    return clock_mhz * 3 * bits / 1000;
}

double pb_edp_payload_gbps(const PbEdpRate *rate, int lanes, gboolean spread)
{
    return rate->gbps * lanes * CODING_EFFICIENCY * (spread ? 1 - DOWN_SPREAD : 1);
}

PbLinkFit pb_edp_fit(const PbEdpRate *rate, int lanes, double clock_mhz, int bits)
{
    double need = pb_link_need_gbps(clock_mhz, bits);
    if (pb_range_contains((PbRange){NAN, NAN, pb_edp_payload_gbps(rate, lanes, TRUE)}, need))
        return PB_LINK_FITS;
    if (pb_range_contains((PbRange){NAN, NAN, pb_edp_payload_gbps(rate, lanes, FALSE)}, need))
        return PB_LINK_FITS_UNSPREAD;
    return PB_LINK_TOO_SLOW;
}

char *pb_edp_rate_label(const PbEdpRate *rate)
{
    if (rate->name == NULL)
        return g_strdup(pb_number(rate->gbps, 2).text);
    return g_strdup_printf("%s (%s)", rate->name, pb_number(rate->gbps, 2).text);
}

PbLvdsLink pb_lvds_link(double clock_mhz, int bits, int ports)
{
    return (PbLvdsLink){
        .pairs = (3 * bits + LVDS_CONTROL_BITS + LVDS_BITS_PER_CLOCK - 1) / LVDS_BITS_PER_CLOCK,
        .clock_mhz = clock_mhz / ports,
        .pair_mbps = clock_mhz / ports * LVDS_BITS_PER_CLOCK,
    };
}
