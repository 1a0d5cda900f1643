#include "pb-mode-limits.h"

#include "pb-edid.h"
#include "pb-error.h"
#include "pb-text.h"

#include <glib/gi18n.h>

static const double ROUNDED_RATE_HZ = 0.5;

static double first_known(double a, double b)
{
    return isnan(a) ? b : a;
}

static PbRange fill(PbRange range, PbRange from)
{
    return (PbRange){first_known(range.min, from.min), first_known(range.typ, from.typ),
                     first_known(range.max, from.max)};
}

static PbRange sum(PbRange a, PbRange b)
{
    return (PbRange){a.min + b.min, a.typ + b.typ, a.max + b.max};
}

static PbRange shift(PbRange range, double by)
{
    return sum(range, (PbRange){by, by, by});
}

/* A figure whose minimum is its maximum needs no typical value. */
static PbRange settle(PbRange range)
{
    if (isnan(range.typ) && range.min == range.max)
        range.typ = range.min;
    return range;
}

static PbRange axis_range(const PbMode *mode, const char *prefix, const char *name)
{
    g_autofree char *id = g_strconcat(prefix, name, NULL);
    return settle(pb_mode_range(mode, id));
}

static PbAxisLimits axis_limits(const PbMode *mode, const char *prefix, PbRange resolution,
                                PbPolarity polarity)
{
    PbAxisLimits axis = {
        .active = first_known(settle(resolution).typ, axis_range(mode, prefix, "display").typ),
        .total = axis_range(mode, prefix, "total"),
        .blank = axis_range(mode, prefix, "blank"),
        .front_porch = axis_range(mode, prefix, "front_porch"),
        .sync = axis_range(mode, prefix, "sync"),
        .back_porch = axis_range(mode, prefix, "back_porch"),
    };
    /* A mode may drive fewer pixels than the panel has. */
    axis.active = first_known(axis_range(mode, prefix, "display").typ, axis.active);
    if (polarity != PB_POLARITY_NONE)
        axis.polarity = polarity == PB_POLARITY_POSITIVE ? PB_SYNC_POSITIVE : PB_SYNC_NEGATIVE;
    axis.total = fill(axis.total, shift(axis.blank, axis.active));
    axis.total = fill(axis.total,
                      shift(sum(sum(axis.front_porch, axis.sync), axis.back_porch), axis.active));
    axis.blank = fill(axis.blank, shift(axis.total, -axis.active));
    return axis;
}

static PbRange clock_of_period(PbRange ns)
{
    /* Some makers print each period in the column of its frequency, so the longest comes first. */
    if (ns.min > ns.max)
        ns = (PbRange){ns.max, ns.typ, ns.min};
    PbRange mhz = {1e3 / ns.max, 1e3 / ns.typ, 1e3 / ns.min};
    return (PbRange){isfinite(mhz.min) ? mhz.min : NAN, isfinite(mhz.typ) ? mhz.typ : NAN,
                     isfinite(mhz.max) ? mhz.max : NAN};
}

PbModeLimits pb_mode_limits(const PbPanel *panel, const PbMode *mode)
{
    PbModeLimits limits = {
        .clock = fill(settle(pb_mode_range(mode, "pixel_clock")),
                      clock_of_period(pb_mode_range(mode, "clock_period"))),
        .refresh = settle(pb_mode_range(mode, "refresh")),
        .h = axis_limits(mode, "h_", pb_panel_range(panel, "h_active"),
                         mode != NULL ? mode->h_polarity : PB_POLARITY_NONE),
        .v = axis_limits(mode, "v_", pb_panel_range(panel, "v_active"),
                         mode != NULL ? mode->v_polarity : PB_POLARITY_NONE),
    };
    if (limits.refresh.min == limits.refresh.max) {
        limits.refresh.min -= ROUNDED_RATE_HZ;
        limits.refresh.max += ROUNDED_RATE_HZ;
    }
    return limits;
}

double pb_mode_wanted_refresh(const PbPanel *panel, const PbMode *mode)
{
    PbModeLimits limits = pb_mode_limits(panel, mode);
    double rate = limits.clock.typ * 1e6 / (limits.h.total.typ * limits.v.total.typ);
    if (isfinite(rate) && rate > 0)
        return rate;
    return first_known(limits.refresh.typ, mode != NULL ? mode->nominal_hz : NAN);
}

static int count_of(double value)
{
    return (int)round(fmin(fmax(value, 0), PB_TIMING_MAX_TOTAL + 1));
}

/* Porches that do not add up to the total are left out: the total sets the refresh rate. */
static void take_porches(PbTimingAxis *axis, const PbAxisLimits *limits)
{
    double blank = axis->total - axis->active;
    double front = limits->front_porch.typ, sync = limits->sync.typ, back = limits->back_porch.typ;
    front = first_known(front, blank - sync - back);
    sync = first_known(sync, blank - front - back);
    back = first_known(back, blank - front - sync);
    axis->polarity = limits->polarity;
    if (front >= 0 && sync >= 1 && back >= 0 && front + sync + back == blank &&
        count_of(front) + count_of(sync) <= blank) {
        axis->front_porch = count_of(front);
        axis->sync = count_of(sync);
    }
}

gboolean pb_mode_typical_timing(const PbPanel *panel, const PbMode *mode, PbTiming *timing,
                                GError **error)
{
    g_return_val_if_fail(panel != NULL && timing != NULL, FALSE);

    if (mode == NULL)
        return pb_fail(error, PB_ERROR_NOT_FOUND, _("%s has no timing data."), panel->model);
    PbModeLimits limits = pb_mode_limits(panel, mode);
    const struct {
        double value;
        const char *label;
    } needed[] = {
        {limits.clock.typ, _("Pixel clock")},        {limits.h.active, _("Horizontal active")},
        {limits.h.total.typ, _("Horizontal total")}, {limits.v.active, _("Vertical active")},
        {limits.v.total.typ, _("Vertical total")},
    };
    for (guint i = 0; i < G_N_ELEMENTS(needed); i++) {
        if (isnan(needed[i].value))
            return pb_fail(error, PB_ERROR_NOT_FOUND,
                           _("%s, mode “%s”: “%s” has no typical value."), panel->model, mode->name,
                           needed[i].label);
    }
    PbTiming result = pb_timing_from_totals(limits.clock.typ, count_of(limits.h.active),
                                            count_of(limits.h.total.typ), count_of(limits.v.active),
                                            count_of(limits.v.total.typ));
    take_porches(&result.h, &limits.h);
    take_porches(&result.v, &limits.v);
    if (!pb_timing_validate(&result, error)) {
        g_prefix_error(error, _("%s, mode “%s”: "), panel->model, mode->name);
        return FALSE;
    }
    *timing = result;
    return TRUE;
}

static gboolean lacks_porches(PbTimingAxis axis, const PbAxisLimits *limits)
{
    return !pb_axis_has_porches(axis) && pb_range_is_empty(limits->front_porch) &&
           pb_range_is_empty(limits->sync) && pb_range_is_empty(limits->back_porch);
}

static void take_edid_axis(PbTimingAxis *axis, int front, int sync, gboolean positive)
{
    axis->front_porch = front;
    axis->sync = sync;
    if (axis->polarity == PB_SYNC_UNKNOWN)
        axis->polarity = positive ? PB_SYNC_POSITIVE : PB_SYNC_NEGATIVE;
}

gboolean pb_mode_take_edid_porches(const PbPanel *panel, const PbMode *mode, PbTiming *timing)
{
    PbModeLimits limits = pb_mode_limits(panel, mode);
    g_autoptr(GBytes) bytes = pb_panel_get_edid(panel);
    if (bytes == NULL || !lacks_porches(timing->h, &limits.h) ||
        !lacks_porches(timing->v, &limits.v))
        return FALSE;
    g_autoptr(PbEdid) edid = pb_edid_new_brief(bytes);
    for (guint i = 0; i < edid->timings->len; i++) {
        const PbEdidTiming *own = &g_array_index(edid->timings, PbEdidTiming, i);
        if (own->interlaced || own->h_active != timing->h.active ||
            own->v_active != timing->v.active || pb_edid_timing_h_total(own) != timing->h.total ||
            pb_edid_timing_v_total(own) != timing->v.total || own->h_sync < 1 || own->v_sync < 1)
            continue;
        PbTiming result = *timing;
        take_edid_axis(&result.h, own->h_border + own->h_front, own->h_sync, own->h_positive);
        take_edid_axis(&result.v, own->v_border + own->v_front, own->v_sync, own->v_positive);
        if (pb_timing_validate(&result, NULL)) {
            *timing = result;
            return TRUE;
        }
    }
    return FALSE;
}

/* Each part starts at its typical value, or at a share of the blanking no larger than CVT's
 * reduced blanking has. The difference then goes to whichever part has room for it. */
static void choose_axis(PbTimingAxis *axis, const PbAxisLimits *limits, double usual_front,
                        double usual_sync)
{
    double blank = axis->total - axis->active;
    const PbRange ranges[] = {limits->back_porch, limits->front_porch, limits->sync};
    double parts[] = {0, fmin(usual_front, floor(blank * 0.3)), fmin(usual_sync, ceil(blank / 5))};
    double left = blank;
    for (int i = 0; i < 3; i++) {
        parts[i] = first_known(ranges[i].typ, parts[i]);
        parts[i] = count_of(fmin(fmax(parts[i], fmax(ranges[i].min, 1)), ranges[i].max));
        left -= parts[i];
    }
    for (int pass = 0; pass < 2; pass++) {
        for (int i = 0; i < 3; i++) {
            /* The second pass gives up the limits, for a blanking that they cannot make. */
            double low = pass == 0 ? fmax(ceil(ranges[i].min), 1) : 0;
            double high = pass == 0 ? floor(ranges[i].max) : NAN;
            double moved = count_of(fmin(fmax(parts[i] + left, low), high));
            left -= moved - parts[i];
            parts[i] = moved;
        }
    }
    axis->front_porch = (int)parts[1];
    axis->sync = (int)parts[2];
}

gboolean pb_mode_choose_porches(const PbPanel *panel, const PbMode *mode, PbTiming *timing)
{
    PbModeLimits limits = pb_mode_limits(panel, mode);
    gboolean across = !pb_axis_has_porches(timing->h), down = !pb_axis_has_porches(timing->v);
    if (across)
        choose_axis(&timing->h, &limits.h, 48, 32);
    if (down)
        choose_axis(&timing->v, &limits.v, 3, 5);
    return across || down;
}

PbPorchSource pb_mode_complete_timing(const PbPanel *panel, const PbMode *mode, PbTiming *timing)
{
    if (pb_mode_take_edid_porches(panel, mode, timing))
        return PB_PORCHES_FROM_EDID;
    return pb_mode_choose_porches(panel, mode, timing) ? PB_PORCHES_CHOSEN : PB_PORCHES_GIVEN;
}

const char *pb_porch_source_describe(PbPorchSource source)
{
    if (source == PB_PORCHES_FROM_EDID)
        return _("The timing table gives only total blanking; the porch split was chosen to match "
                 "the panel's EDID.");
    if (source == PB_PORCHES_CHOSEN)
        return _("Only the total blanking is fixed, so the porch split was chosen.");
    return NULL;
}

PbMode *pb_panel_find_mode(const PbPanel *panel, const char *name, GError **error)
{
    g_autoptr(GString) names = g_string_new(NULL);
    PB_LIST_FOREACH (PbMode, mode, panel->modes) {
        if (pb_text_equal(mode->name, name))
            return mode;
        g_autofree char *entry = g_strdup_printf("%u (%s)", mode_index + 1, mode->name);
        pb_text_append_item(names, ", ", entry);
    }
    guint64 number;
    if (names->len == 0)
        pb_fail(error, PB_ERROR_NOT_FOUND, _("%s has no timing data."), panel->model);
    else if (g_ascii_string_to_unsigned(name, 10, 1, pb_list_length(panel->modes), &number, NULL))
        return pb_list_at(panel->modes, (guint)number - 1);
    else
        pb_fail(error, PB_ERROR_NOT_FOUND, _("%s has no mode “%s”. Its modes are %s."),
                panel->model, name, names->str);
    return NULL;
}

gboolean pb_mode_limits_cvt(const PbModeLimits *limits, PbCvtKind kind, double refresh_hz,
                            PbTiming *timing, GError **error)
{
    if (isnan(limits->h.active) || isnan(limits->v.active))
        return pb_fail(error, PB_ERROR_NOT_FOUND, _("The panel's resolution is not known."));
    return pb_cvt_compute(kind, count_of(limits->h.active), count_of(limits->v.active), refresh_hz,
                          timing, error);
}
