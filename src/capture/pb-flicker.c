#include "pb-flicker.h"

#include "pb-error.h"
#include "pb-number.h"
#include "pb-spectrum.h"

#include <glib/gi18n.h>

enum {
    MOST_SAMPLES = 1 << 18,
    FINENESS = 4,
};

static const double LEAST_DURATION = 0.1; /* two periods at 20 Hz */
static const double LEAST_PERIODS = 2;
static const double LEAST_RATE = 150; /* to show 60 Hz */
static const double SLOWEST_HZ = 1;   /* anything slower is drift */
static const double FLOOR_DB = -120;

static const struct {
    double hz;
    double weight;
} weights[] = {{20, 1}, {30, 0.708}, {40, 0.501}, {50, 0.251}, {60, 0.010}};

double pb_flicker_weight(double hz)
{
    if (hz <= weights[0].hz)
        return weights[0].weight;
    for (gsize i = 1; i < G_N_ELEMENTS(weights); i++) {
        if (hz < weights[i].hz) {
            double share = (hz - weights[i - 1].hz) / (weights[i].hz - weights[i - 1].hz);
            return weights[i - 1].weight * pow(weights[i].weight / weights[i - 1].weight, share);
        }
    }
    return weights[G_N_ELEMENTS(weights) - 1].weight;
}

static double longest_gap(const PbChannel *channel)
{
    double gap = channel->time->step;
    for (gsize i = 1; channel->time->times != NULL && i < channel->count; i++)
        gap = fmax(gap, channel->time->times[i] - channel->time->times[i - 1]);
    return gap;
}

static gboolean check_record(const PbChannel *channel, double dark, GError **error)
{
    if (!pb_channel_check_light(channel, error))
        return FALSE;
    double start = pb_channel_start(channel);
    double end = pb_channel_end(channel);
    double duration = (end - start) * (double)channel->count / (double)(channel->count - 1);
    if (duration < LEAST_DURATION * (1 - 1e-6))
        return pb_fail(
            error, PB_ERROR_UNSUPPORTED,
            _("the record is too short: it lasts %s ms, and flicker needs at least %s ms"),
            pb_number(duration * 1000, 3).text, pb_number(LEAST_DURATION * 1000, 0).text);
    double rate = fmin(1 / longest_gap(channel), MOST_SAMPLES / duration);
    if (rate < LEAST_RATE)
        return pb_fail(error, PB_ERROR_UNSUPPORTED,
                       _("the record is too coarse: it has %s samples a second, and flicker needs "
                         "at least %s"),
                       pb_number(rate, 1).text, pb_number(LEAST_RATE, 0).text);

    /* Light is never negative, whichever way the sensor is wired. */
    double low = pb_channel_quantile(channel, start, end, 0.01) - dark;
    double high = pb_channel_quantile(channel, start, end, 0.99) - dark;
    double mean = pb_channel_mean(channel, start, end) - dark;
    if (fmin(-low, high) > 0.15 * fmax(-low, high) || fabs(mean) <= 0.005 * (high - low))
        return pb_fail(
            error, PB_ERROR_UNSUPPORTED,
            _("the record is AC-coupled: it swings about zero, and flicker is a ratio to "
              "the DC level; record it again with DC coupling"));
    return TRUE;
}

/* The line whose weighted amplitude is greatest; 0 if there is no peak. */
static gsize find_strongest(const PbChannel *spectrum)
{
    gsize best = 0;
    double best_amplitude = 0;
    for (gsize i = 1; i < spectrum->count; i++) {
        double hz = pb_channel_time(spectrum, i);
        if (hz < SLOWEST_HZ || !pb_spectrum_is_peak(spectrum, i))
            continue;
        double amplitude = spectrum->values[i] * pb_flicker_weight(hz);
        if (amplitude > best_amplitude) {
            best = i;
            best_amplitude = amplitude;
        }
    }
    return best;
}

/* Noise would add to the peaks, so the record is smoothed as far as that spares the fastest
 * component of any size. */
static double measure_contrast(const PbChannel *even, const PbChannel *spectrum, double dark)
{
    gsize fastest = spectrum->count - 1;
    while (fastest > 1 && spectrum->values[fastest] < 0.1 * spectrum->extremes.max)
        fastest--;
    double wanted =
        even->time->step * pow(pb_channel_noise(even) / (0.003 * spectrum->extremes.max), 2);
    g_autoptr(PbChannel) smooth =
        pb_channel_smooth(even, fmin(wanted, 1 / pb_channel_time(spectrum, fastest) / 12));
    double min = smooth->extremes.min - dark;
    double max = smooth->extremes.max - dark;
    return fmin(100 * (max - min) / fabs((max + min) / 2), 200);
}

static PbChannel *to_decibels(const PbChannel *spectrum, double dc)
{
    float *levels = g_new(float, spectrum->count);
    for (gsize i = 0; i < spectrum->count; i++)
        levels[i] = (float)fmax(20 * log10(spectrum->values[i] / G_SQRT2 / dc), FLOOR_DB);
    PbChannel *result =
        pb_channel_new(spectrum->name, pb_time_base_ref(spectrum->time), levels, spectrum->count);
    pb_channel_set_unit(result, "dB");
    return result;
}

PbFlicker *pb_flicker_measure(const PbChannel *channel, double dark, GError **error)
{
    if (!check_record(channel, dark, error))
        return NULL;
    g_autoptr(PbChannel) even = pb_channel_resample(channel, MOST_SAMPLES);
    g_autoptr(PbChannel) spectrum = pb_spectrum_new(even, FINENESS);
    double duration = (double)even->count * even->time->step;
    gsize line = find_strongest(spectrum);
    PbSine sine = {0};
    if (line > 0)
        sine = pb_sine_fit(even, pb_channel_time(spectrum, line), 0.7 / duration);
    double noise = pb_channel_noise(even) * sqrt(6.0 / (double)even->count);
    gboolean at_noise = sine.amplitude < 4 * noise;
    double dc = fabs(sine.mean - dark);
    if (!(sine.amplitude > 0 && dc > 0) ||
        (!at_noise && sine.hz * duration < LEAST_PERIODS * 0.99)) {
        pb_fail(error, PB_ERROR_UNSUPPORTED,
                _("the record is too short: it holds fewer than two periods of its strongest "
                  "component, or the light drifts"));
        return NULL;
    }

    PbFlicker *self = g_new0(PbFlicker, 1);
    self->frequency_hz = sine.hz;
    self->weight = pb_flicker_weight(sine.hz);
    self->dc = dc;
    self->vesa_db = 20 * log10(self->weight * sine.amplitude / dc);
    self->jeita_db = self->vesa_db - 20 * log10(G_SQRT2);
    self->contrast_percent = measure_contrast(even, spectrum, dark);
    self->at_noise = at_noise;
    double hidden = pb_channel_stair(channel, -INFINITY, INFINITY) / 2;
    self->hidden_db = 20 * log10(1 + hidden / (self->weight * sine.amplitude));
    self->lowest_hz = fmax(LEAST_PERIODS / duration, SLOWEST_HZ);
    self->spectrum = to_decibels(spectrum, dc);
    return self;
}

void pb_flicker_free(PbFlicker *self)
{
    if (self != NULL)
        pb_channel_free(self->spectrum);
    g_free(self);
}
