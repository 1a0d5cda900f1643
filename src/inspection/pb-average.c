#include "pb-average.h"

/* Rates as people name them: 143.98 Hz is "144". */
static const double rate_tolerance_hz = 1;

typedef struct {
    guint count;
    double sum, least, most;
} Sum;

typedef struct {
    Sum luminance, relative, x, y, value;
    PbAverage average;
} Sums;

static void add_figure(Sum *sum, double figure)
{
    if (isnan(figure))
        return;
    sum->least = sum->count == 0 ? figure : fmin(sum->least, figure);
    sum->most = sum->count == 0 ? figure : fmax(sum->most, figure);
    sum->sum += figure;
    sum->count++;
}

static void add_reading(Sums *sums, const PbReading *reading)
{
    add_figure(&sums->luminance, reading->luminance);
    add_figure(&sums->relative, reading->relative);
    add_figure(&sums->x, reading->xy.x);
    add_figure(&sums->y, reading->xy.y);
    add_figure(&sums->value, reading->value);
    sums->average.count++;
    sums->average.calibrated |= reading->calibrated;
    if (sums->average.fault == NULL)
        sums->average.fault = pb_reading_find_fault(reading);
}

static PbRepeats compare_ratio(const Sum *sum)
{
    double low = fmin(fabs(sum->least), fabs(sum->most));
    double spread = sum->most - sum->least;
    if (spread > 0.5001 * low)
        return PB_REPEATS_CONFLICT;
    return spread > 0.05 * low ? PB_REPEATS_DIFFER : PB_REPEATS_AGREE;
}

static PbRepeats compare_color(const Sums *sums)
{
    double spread = fmax(sums->x.most - sums->x.least, sums->y.most - sums->y.least);
    if (spread > 0.05)
        return PB_REPEATS_CONFLICT;
    return spread > 0.01 ? PB_REPEATS_DIFFER : PB_REPEATS_AGREE;
}

static double mean(const Sums *sums, const Sum *sum)
{
    return sums->average.fault == NULL && sum->count > 0 ? sum->sum / sum->count : NAN;
}

static PbAverage finish(const Sums *sums)
{
    PbAverage average = sums->average;
    average.luminance = mean(sums, &sums->luminance);
    average.relative = mean(sums, &sums->relative);
    average.xy = (PbXy){mean(sums, &sums->x), mean(sums, &sums->y)};
    average.value = mean(sums, &sums->value);
    /* The color of a near-black is mostly the meter's noise. */
    gboolean is_dim = average.luminance < 2 || average.relative < 1;
    PbRepeats each[] = {compare_ratio(&sums->luminance), compare_ratio(&sums->relative),
                        compare_ratio(&sums->value),
                        is_dim ? PB_REPEATS_AGREE : compare_color(sums)};
    for (gsize i = 0; i < G_N_ELEMENTS(each) && average.fault == NULL; i++)
        average.repeats = MAX(average.repeats, each[i]);
    return average;
}

gboolean pb_reading_is_of(const PbReading *reading, const PbPanel *spec, PbSlot slot)
{
    if (reading->superseded || g_strcmp0(reading->pattern, slot.pattern) != 0 ||
        pb_slot_make(spec, slot.pattern, reading->point, NAN).point != slot.point)
        return FALSE;
    return isnan(slot.refresh_hz)
               ? isnan(reading->refresh_hz)
               : fabs(reading->refresh_hz - slot.refresh_hz) <= rate_tolerance_hz;
}

static PbAverage average_exactly(const PbInspection *inspection, PbSlot slot)
{
    Sums sums = {0};
    PB_LIST_FOREACH (PbReading, reading, inspection->readings) {
        if (pb_reading_is_of(reading, inspection->panel, slot))
            add_reading(&sums, reading);
    }
    return finish(&sums);
}

PbAverage pb_average_of_slot(const PbInspection *inspection, PbSlot slot)
{
    PbAverage average = average_exactly(inspection, slot);
    const PbMode *mode = pb_panel_main_mode(inspection->panel);
    if (average.count > 0 || !isnan(slot.refresh_hz) || mode == NULL)
        return average;
    slot.refresh_hz = isnan(pb_mode_refresh(mode)) ? mode->nominal_hz : pb_mode_refresh(mode);
    return average_exactly(inspection, slot);
}

PbAverage pb_average_of_item(const PbInspection *inspection, const char *item)
{
    Sums sums = {0};
    PB_LIST_FOREACH (PbReading, reading, inspection->readings) {
        if (!reading->superseded && g_strcmp0(reading->item, item) == 0)
            add_reading(&sums, reading);
    }
    return finish(&sums);
}

PbAverage pb_average_at_center(const PbInspection *inspection, const char *pattern)
{
    return pb_average_of_slot(inspection, pb_slot_make(inspection->panel, pattern, "center", NAN));
}

PbPrimaries pb_inspection_primaries(const PbInspection *inspection)
{
    PbPrimaries primaries;
    for (PbPrimary primary = 0; primary < PB_N_PRIMARIES; primary++)
        primaries.points[primary] = pb_average_at_center(inspection, pb_primary_id(primary)).xy;
    return primaries;
}

GArray *pb_inspection_gray_scale(const PbInspection *inspection)
{
    GArray *steps = g_array_new(FALSE, FALSE, sizeof(PbGrayStep));
    PbAverage white = pb_average_at_center(inspection, "white");
    PbAverage black = pb_average_at_center(inspection, "black");
    gboolean absolute = !isnan(white.luminance);
    double floor = absolute ? black.luminance : black.relative;
    double span = (absolute ? white.luminance : white.relative) - floor;
    if (!(span > 0))
        return steps;

    gboolean was_read[256] = {FALSE};
    PB_LIST_FOREACH (PbReading, reading, inspection->readings)
        was_read[CLAMP(pb_gray_level(reading->pattern), 0, 255)] = TRUE;
    for (int level = 1; level < 255; level++) {
        if (!was_read[level])
            continue;
        PbAverage gray = pb_average_at_center(inspection, pb_gray_pattern(level));
        PbGrayStep step = {level, ((absolute ? gray.luminance : gray.relative) - floor) / span,
                           pb_xy_delta_uv(gray.xy, white.xy)};
        if (!isnan(step.output))
            g_array_append_val(steps, step);
    }
    return steps;
}

double pb_gray_scale_fit_gamma(const GArray *steps)
{
    double products = 0;
    double squares = 0;
    guint count = 0;
    for (guint i = 0; i < steps->len; i++) {
        const PbGrayStep *step = &g_array_index(steps, PbGrayStep, i);
        if (step->level < 16 || step->level > 240 || step->output <= 0)
            continue;
        double input = log(step->level / 255.0);
        products += input * log(step->output);
        squares += input * input;
        count++;
    }
    return count >= 3 ? products / squares : NAN;
}

double pb_gray_scale_tracking(const GArray *steps)
{
    double worst = NAN;
    for (guint i = 0; i < steps->len; i++) {
        const PbGrayStep *step = &g_array_index(steps, PbGrayStep, i);
        if (step->level >= 32)
            worst = fmax(worst, step->delta_uv);
    }
    return worst;
}
