#include "pb-timing-check.h"

#include <glib/gi18n.h>

typedef struct {
    const PbPanel *panel;
    const PbMode *mode;
    PbJudgement *into;
    gboolean rate_is_bound; /* the clock and the refresh rate each have both limits */
} Judge;

static const char *label_of(const char *id)
{
    return _(pb_catalogue_find(id)->label);
}

static const PbLimit *printed_limit(const Judge *judge, const char *id)
{
    return judge->mode != NULL ? (const PbLimit *)pb_values_find(judge->mode->values, id, NULL)
                               : NULL;
}

/* Judges against @range, but with the standing (lost, assumed, unreviewed) of what it came from. */
static PbItem *judge_range(const Judge *judge, const char *id, const PbLimit *origin, PbRange range,
                           double value)
{
    PbLimit limit = {.range = range};
    if (origin != NULL) {
        limit = *origin;
        limit.range = range;
        limit.unreadable = pb_limit_lost_parts(origin);
    }
    return pb_limit_judge(&limit, judge->into, id, label_of(id), value,
                          pb_catalogue_find(id)->unit);
}

static gboolean is_closed(PbRange range)
{
    return !isnan(range.min) && !isnan(range.max);
}

/* On a side with no limit, the datasheet vouches for nothing beyond the last figure it prints. */
static void require_both_sides(PbItem *item)
{
    PbRange limits = item->limits;
    PbRange printed = {fmin(limits.min, fmin(limits.typ, limits.max)), NAN,
                       fmax(limits.max, fmax(limits.typ, limits.min))};
    gboolean below = item->value < printed.min;
    if (item->verdict != PB_ITEM_PASS || pb_range_contains(printed, item->value))
        return;
    item->verdict = PB_ITEM_NOT_MEASURED;
    pb_item_add_note(item, "%s",
                     below ? _("The datasheet gives no minimum.")
                           : _("The datasheet gives no maximum."));
}

/* Silence about a clock or a total is not leave to use any. */
static void require_limits(PbItem *item)
{
    require_both_sides(item);
    if (item->verdict != PB_ITEM_INFO)
        return;
    if (!isnan(item->value) && pb_same_number(item->value, item->limits.typ)) {
        item->verdict = PB_ITEM_PASS;
        pb_item_add_note(item, "%s", _("Equal to the typical value; no limits are given."));
        return;
    }
    item->verdict = PB_ITEM_NOT_MEASURED;
    if (isnan(item->limits.typ))
        pb_item_add_note(item, "%s", _("The datasheet gives no limits."));
    else
        pb_item_add_note(item, _("The datasheet gives only a typical value, %s."),
                         pb_number(item->limits.typ, 3).text);
}

static void judge_active(const Judge *judge, const char *id, const char *mode_id, double wanted,
                         int value)
{
    const PbLimit *origin = printed_limit(judge, mode_id);
    if (origin == NULL)
        origin = pb_panel_limit(judge->panel, id);
    PbLimit limit = {.range = {wanted, wanted, wanted}};
    limit.fact.unreviewed = origin != NULL && origin->fact.unreviewed;
    PbItem *item = pb_limit_judge(&limit, judge->into, id, label_of(mode_id), value,
                                  pb_catalogue_find(mode_id)->unit);
    if (!isnan(wanted))
        item->expected = g_strdup(pb_number(wanted, 0).text);
    require_limits(item);
}

static void judge_scan(const Judge *judge, const PbTiming *timing)
{
    /* Left out when right, so that it cannot be the one thing that passes. */
    if (timing->interlaced || timing->double_scan)
        pb_judgement_add_text(judge->into, "scan", _("Scan"),
                              timing->interlaced ? _("Interlaced") : _("Double scan"),
                              _("Progressive"), PB_ITEM_FAIL);
}

static void judge_polarity(const Judge *judge, gboolean across, PbSyncPolarity wanted,
                           PbSyncPolarity given)
{
    const char *const names[] = {NULL, _("Positive"), _("Negative")};
    if (wanted == PB_SYNC_UNKNOWN)
        return;
    PbItemVerdict verdict = given == wanted ? PB_ITEM_PASS : PB_ITEM_FAIL;
    if (judge->panel->interface != NULL && judge->panel->interface->de_only)
        verdict = PB_ITEM_INFO;
    else if (given == PB_SYNC_UNKNOWN)
        verdict = PB_ITEM_NOT_MEASURED;
    pb_judgement_add_text(judge->into, across ? "h_polarity" : "v_polarity",
                          across ? _("Horizontal sync polarity") : _("Vertical sync polarity"),
                          names[given], names[wanted], verdict);
}

static void judge_axis(const Judge *judge, gboolean across, const PbAxisLimits *limits,
                       PbTimingAxis axis)
{
    static const char *const ids[2][5] = {
        {"v_total", "v_blank", "v_front_porch", "v_sync", "v_back_porch"},
        {"h_total", "h_blank", "h_front_porch", "h_sync", "h_back_porch"},
    };
    const char *const *id = ids[across ? 1 : 0];
    const PbLimit *origin = NULL;
    for (int i = 0; origin == NULL && i < 5; i++)
        origin = printed_limit(judge, id[i]);
    PbItem *total = judge_range(judge, id[0], origin, limits->total, axis.total);
    /* Such limits close the open side of a total. */
    if (!judge->rate_is_bound || !pb_range_has_limits(limits->total))
        require_limits(total);

    gboolean split = pb_axis_has_porches(axis);
    const double values[] = {axis.total, (double)axis.total - axis.active,
                             split ? axis.front_porch : NAN, split ? axis.sync : NAN,
                             pb_axis_back_porch(axis)};
    for (int i = 1; i < 5; i++) {
        const PbLimit *limit = printed_limit(judge, id[i]);
        if (limit != NULL && (pb_range_has_limits(limit->range) ||
                              (pb_limit_lost_parts(limit) & (PB_PART_MIN | PB_PART_MAX))))
            judge_range(judge, id[i], limit, limit->range, values[i]);
    }
    if (values[4] < 0)
        pb_judgement_add(judge->into, across ? "h_sync_end" : "v_sync_end",
                         across ? _("Horizontal sync end") : _("Vertical sync end"),
                         axis.total - values[4], pb_catalogue_find(id[0])->unit,
                         (PbRange){NAN, NAN, axis.total});
    judge_polarity(judge, across, limits->polarity, axis.polarity);
}

static void judge_refresh(const Judge *judge, PbRange limits, const PbTiming *timing)
{
    const PbLimit *origin = printed_limit(judge, "refresh");
    PbItem *item = judge_range(judge, "refresh", origin, limits, pb_timing_refresh(timing));
    if (origin != NULL && origin->range.min == origin->range.max)
        pb_item_add_note(item,
                         _("The datasheet allows just %s Hz, taken here as a rounded figure."),
                         pb_number(origin->range.min, 3).text);
    if (judge->mode != NULL && judge->mode->power_saving)
        pb_item_add_note(item, "%s", _("This is a power-saving mode."));
}

PbJudgement *pb_timing_judge_mode(const PbPanel *panel, const PbMode *mode, const PbTiming *timing)
{
    g_return_val_if_fail(panel != NULL && timing != NULL, NULL);

    PbModeLimits limits = pb_mode_limits(panel, mode);
    Judge judge = {panel, mode, pb_judgement_new(),
                   is_closed(limits.clock) && is_closed(limits.refresh)};
    judge_active(&judge, "h_active", "h_display", limits.h.active, timing->h.active);
    judge_active(&judge, "v_active", "v_display", limits.v.active, timing->v.active);
    judge_scan(&judge, timing);

    const PbLimit *origin = printed_limit(&judge, "pixel_clock");
    if (origin == NULL)
        origin = printed_limit(&judge, "clock_period");
    PbItem *clock = judge_range(&judge, "pixel_clock", origin, limits.clock, timing->clock_mhz);
    /* Limits on the rate and the totals bind the clock as well. */
    if (!is_closed(limits.refresh))
        require_limits(clock);
    judge_axis(&judge, TRUE, &limits.h, timing->h);
    judge_axis(&judge, FALSE, &limits.v, timing->v);
    judge_refresh(&judge, limits.refresh, timing);
    return judge.into;
}

/* Lower is nearer: first the verdict, then how far the figures lie outside their limits, as
 * fractions of themselves, and last how far they lie from the typical values. */
static double distance(const PbJudgement *judgement)
{
    static const double of_verdict[] = {
        [PB_VERDICT_PASS] = 0, [PB_VERDICT_INCOMPLETE] = 100, [PB_VERDICT_FAIL] = 200};
    double total = of_verdict[pb_judgement_verdict(judgement)];
    for (guint i = 0; i < judgement->items->len; i++) {
        const PbItem *item = judgement->items->pdata[i];
        double size = fmax(fabs(item->value), 1);
        if (item->verdict == PB_ITEM_FAIL)
            total += fmin(-pb_range_margin(item->limits, item->value) / size, 1);
        if (!isnan(item->value - item->limits.typ))
            total += fmin(fabs(item->value - item->limits.typ) / size, 1) * 1e-3;
    }
    return total;
}

PbMode *pb_timing_nearest_mode(const PbPanel *panel, const PbTiming *timing)
{
    g_return_val_if_fail(panel != NULL && timing != NULL, NULL);

    PbMode *nearest = NULL;
    double least = INFINITY;
    PB_LIST_FOREACH (PbMode, mode, panel->modes) {
        g_autoptr(PbJudgement) judgement = pb_timing_judge_mode(panel, mode, timing);
        double away = distance(judgement);
        if (nearest == NULL || away < least) {
            nearest = mode;
            least = away;
        }
    }
    return nearest;
}

PbJudgement *pb_timing_judge(const PbPanel *panel, const PbTiming *timing)
{
    return pb_timing_judge_mode(panel, pb_timing_nearest_mode(panel, timing), timing);
}
