#include "pb-ripple.h"

#include "pb-spectrum.h"

enum {
    MOST_TRIED = 40, /* peaks of the spectrum */
    PROBES = 8191,
    MOST_PERIODS = 8, /* of a plateau that are averaged */
};

static const double LEAST_HZ = 85;

/* How far the signal bends over @lag: little if that is a period of its ripple. */
static double bend_over(const PbChannel *even, double lag, double margin)
{
    double start = pb_channel_start(even) + margin;
    double length = pb_channel_end(even) - margin - start;
    double sum = 0;
    for (int i = 0; i < PROBES; i++) {
        /* The uneven offset keeps the probes from meeting the ripple at one phase. */
        double time = start + length * (i + fmod(i * 0.618034, 1)) / PROBES;
        sum += fabs(pb_channel_value(even, time - lag) - 2 * pb_channel_value(even, time) +
                    pb_channel_value(even, time + lag));
    }
    return sum;
}

static int compare_lines(gconstpointer a, gconstpointer b, gpointer data)
{
    const float *amplitudes = data;
    float first = amplitudes[*(const gsize *)a];
    float second = amplitudes[*(const gsize *)b];
    return (first < second) - (first > second);
}

double pb_ripple_find_period(const PbChannel *even)
{
    double duration = pb_channel_end(even) - pb_channel_start(even);
    g_autoptr(PbChannel) spectrum = pb_spectrum_new(even, 2);
    g_autoptr(GArray) peaks = g_array_new(FALSE, FALSE, sizeof(gsize));
    double least = fmax(spectrum->extremes.max * 1e-3,
                        6 * pb_channel_quantile(spectrum, 0, pb_channel_end(spectrum), 0.5));
    for (gsize i = pb_channel_index(spectrum, fmax(LEAST_HZ, 6 / duration)); i < spectrum->count;
         i++) {
        if (spectrum->values[i] > least && pb_spectrum_is_peak(spectrum, i))
            g_array_append_val(peaks, i);
    }
    g_array_sort_with_data(peaks, compare_lines, spectrum->values);

    /* The switching of the picture has harmonics too, but the signal does not repeat at those. */
    for (guint i = 0; i < MIN(peaks->len, MOST_TRIED); i++) {
        double hz = pb_channel_time(spectrum, g_array_index(peaks, gsize, i));
        if (bend_over(even, 1 / hz, 1 / hz) < 0.8 * bend_over(even, 0.5 / hz, 1 / hz))
            return 1 / pb_sine_fit(even, hz, 0.5 / duration).hz;
    }
    return NAN;
}

/* What the plateau shows at the phase of @time. */
static double at_phase(const PbChannel *even, double period, PbPlateau plateau, double time)
{
    int count =
        (int)fmin(fmax(floor((plateau.to - plateau.from) / period + 1e-6), 1), MOST_PERIODS);
    double last = time + floor((plateau.to - time) / period) * period;
    double sum = 0;
    for (int i = 0; i < count; i++)
        sum += pb_channel_value(even, last - i * period);
    return sum / count;
}

PbChannel *pb_ripple_divide(const PbChannel *even, double period, PbPlateau before, PbPlateau after)
{
    gsize first = pb_channel_index(even, before.to - period);
    gsize count = pb_channel_index(even, after.from + period) - first + 1;
    g_autofree double *starts = g_new(double, count);
    g_autofree double *swings = g_new(double, count);
    double greatest = 0;
    for (gsize i = 0; i < count; i++) {
        double time = pb_channel_time(even, first + i);
        starts[i] = at_phase(even, period, before, time);
        swings[i] = at_phase(even, period, after, time) - starts[i];
        greatest = fmax(greatest, fabs(swings[i]));
    }

    /* Near a switching edge of the backlight, a small error in phase is a large one in level. */
    gsize guard = (gsize)fmax(ceil(0.025 * period / even->time->step), 2);
    g_autofree double *times = g_new(double, count);
    g_autofree float *values = g_new(float, count);
    gsize kept = 0;
    for (gsize i = guard; i + guard < count; i++) {
        double tilt =
            fmax(fabs(swings[i + guard] - swings[i]), fabs(swings[i - guard] - swings[i]));
        double shift = fabs(starts[i + guard] - starts[i - guard]);
        if (fabs(swings[i]) <= 0.35 * greatest || fmax(tilt, shift / 2) > 0.1 * greatest)
            continue;
        times[kept] = pb_channel_time(even, first + i);
        values[kept++] = (float)((even->values[first + i] - starts[i]) / swings[i]);
    }
    if (kept < 8)
        return NULL;
    return pb_channel_new(even->name, pb_time_base_new(g_steal_pointer(&times)),
                          g_steal_pointer(&values), kept);
}
