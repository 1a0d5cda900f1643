#include "pb-response.h"

#include "pb-error.h"
#include "pb-ripple.h"
#include "pb-spectrum.h"

#include <glib/gi18n.h>

enum {
    MOST_SAMPLES = 1 << 19,
    MOST_EDGES = 2000,
};

/* Shares of the swing. */
static const double MOST_DRIFT = 0.03; /* between the last two parts of a level that has settled */
static const double MOST_OFFSET = 0.1; /* between such a level and the usual one */
static const double MOST_SAG = 0.002;  /* the mean drift toward 0 V of levels on both sides of it */
/* An error of a level changes the time of an exponential edge by about this many times its share.
 */
static const double LEVEL_LEVERAGE = 3;
/* What taking out ripple can add to the error of a time, as a share of it, on generated signals. */
static const double RIPPLE_DOUBT = 0.025;
/* A mean over this share of an edge's middle part, from 30% to 70%, hardly lengthens the edge. */
static const double HARMLESS_SMOOTHING = 0.1;
static const double LEAST_DIVIDED = 16; /* samples in a period, to tell its phases apart */

typedef struct {
    PbPlateau window;
    double level;
    double drift;
    double sag;    /* the drift, negative if it is away from the other level */
    double unrest; /* what is left of noise and ripple in the smoothed signal */
    double ripple; /* peak to peak */
    gboolean settled;
} Rest;

typedef struct {
    const PbChannel *even;
    PbChannel *smooth; /* without the ripple, but with edges that are too slow */
    double period;     /* of the ripple, or NAN */
    double width;      /* of the mean that gave `smooth`, or NAN */
    PbLevels levels;
    GArray *transitions;
    Rest *rests; /* one before each transition, and one after the last */
} Survey;

static void clear_survey(Survey *survey)
{
    g_clear_pointer(&survey->smooth, pb_channel_free);
    g_clear_pointer(&survey->transitions, g_array_unref);
    g_clear_pointer(&survey->rests, g_free);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Survey, clear_survey)

typedef struct {
    PbMoment start;
    PbMoment end;
    double drift;
} Edge;

static double middle_part(const PbChannel *smooth, const PbTransition *transition)
{
    return pb_channel_time(smooth, transition->after) - pb_channel_time(smooth, transition->before);
}

/* The last quarter of the time between two edges. */
static Rest find_rest(const Survey *survey, guint index)
{
    const PbChannel *smooth = survey->smooth;
    const PbTransition *all = (const PbTransition *)(gpointer)survey->transitions->data;
    gboolean is_last = index == survey->transitions->len;
    double from =
        index > 0 ? pb_channel_time(smooth, all[index - 1].after) : pb_channel_start(smooth);
    double to = is_last ? pb_channel_end(smooth)
                        : pb_channel_time(smooth, all[index].before) -
                              1.6 * middle_part(smooth, &all[index]);
    /* The record may stop on the first part of another edge. */
    if (is_last)
        to -= fmin(2 * middle_part(smooth, &all[index - 1]), (to - from) / 4);
    double quarter = (to - from) / 4;
    Rest rest = {{to - fmax(quarter, survey->period), to}};
    if (!(quarter > smooth->time->step) || rest.window.from < pb_channel_start(survey->even))
        return rest;
    double height = survey->levels.high - survey->levels.low;
    gboolean high = is_last ? all[index - 1].rising : !all[index].rising;
    rest.level = pb_channel_mean(smooth, to - quarter, to);
    double earlier = pb_channel_mean(smooth, to - 2 * quarter, to - quarter);
    rest.sag = (high ? earlier - rest.level : rest.level - earlier) / height;
    rest.drift = fabs(rest.sag);
    rest.unrest = (pb_channel_quantile(smooth, to - quarter, to, 0.84) -
                   pb_channel_quantile(smooth, to - quarter, to, 0.16)) /
                  2;
    /* Over one period, so that what the level itself still does is not taken for ripple. */
    double lately = to - fmin(survey->period, to - rest.window.from);
    rest.ripple = pb_channel_quantile(survey->even, lately, to, 0.98) -
                  pb_channel_quantile(survey->even, lately, to, 0.02);
    double usual = high ? survey->levels.high : survey->levels.low;
    /* A short stretch at an end of the record is flat even in the midst of an edge. */
    gboolean long_enough =
        (index > 0 && !is_last) || to - from > middle_part(smooth, &all[is_last ? index - 1 : 0]);
    rest.settled =
        long_enough && rest.drift < MOST_DRIFT && fabs(rest.level - usual) < MOST_OFFSET * height;
    return rest;
}

/* @light is the edge alone, rising from 0 to 1. */
static Edge time_divided_edge(const PbChannel *light, const Survey *survey, guint index)
{
    const PbTransition *passage = &g_array_index(survey->transitions, PbTransition, index);
    gsize before = pb_channel_index(light, pb_channel_time(survey->smooth, passage->before));
    gsize after = pb_channel_index(light, pb_channel_time(survey->smooth, passage->after));
    PbStep step = {light,  {before, after, TRUE},  0, light->count - 1,
                   {0, 1}, pb_channel_noise(light)};
    return (Edge){pb_step_cross(&step, 0.1), pb_step_cross(&step, 0.9)};
}

static void append_light(GArray *times, GArray *values, const PbChannel *light, gboolean brightens)
{
    for (gsize i = 0; i < light->count; i++) {
        double time = pb_channel_time(light, i);
        float value = 100 * (brightens ? light->values[i] : 1 - light->values[i]);
        if (times->len > 0 && time <= g_array_index(times, double, times->len - 1))
            continue;
        g_array_append_val(times, time);
        g_array_append_val(values, value);
    }
}

static Edge time_smooth_edge(const Survey *survey, guint index)
{
    const Rest *before = &survey->rests[index];
    const Rest *after = before + 1;
    PbLevels levels = {fmin(before->level, after->level), fmax(before->level, after->level)};
    PbStep step = pb_step_of(survey->smooth, survey->transitions, index, levels,
                             fmax(before->unrest, after->unrest));
    gboolean rising = step.transition.rising;
    Edge edge = {pb_step_cross(&step, rising ? 0.1 : 0.9),
                 pb_step_cross(&step, rising ? 0.9 : 0.1)};
    /* The mean over the ripple lengthens an edge, by as much as its own 10% to 90% time. */
    double length = edge.end.time - edge.start.time;
    if (!isnan(survey->width))
        edge.end.early -= length - sqrt(fmax(pow(length, 2) - pow(1.5 * survey->width, 2), 0));
    /* What is left of the ripple can reach a level before the edge itself does. */
    edge.end.late += 4 * length * fmax(3 * step.noise / (levels.high - levels.low) - 0.04, 0);
    return edge;
}

static PbResponseTime average(const GArray *edges, double doubt)
{
    PbResponseTime time = {edges->len, 0, 0, 0, NAN, NAN, NAN, NAN};
    for (guint i = 0; i < edges->len; i++) {
        const Edge *edge = &g_array_index(edges, Edge, i);
        double length = edge->end.time - edge->start.time;
        time.mean += length;
        time.low += edge->end.early - edge->start.late - doubt * length;
        /* A level that still creeps makes the edge seem to end too soon. */
        time.high += edge->end.late - edge->start.early + (doubt + 3 * edge->drift) * length;
        time.shortest = fmin(time.shortest, length);
        time.longest = fmax(time.longest, length);
    }
    double count = edges->len > 0 ? (double)edges->len : NAN;
    time.mean /= count;
    time.low /= count;
    time.high /= count;
    for (guint i = 0; i < edges->len; i++) {
        const Edge *edge = &g_array_index(edges, Edge, i);
        if (i == 0 || fabs(edge->end.time - edge->start.time - time.mean) <
                          fabs(time.to - time.from - time.mean) - time.mean * 1e-3) {
            time.from = edge->start.time;
            time.to = edge->end.time;
        }
    }
    return time;
}

/* Ripple grows with the light. Without any, black is the level nearer to zero. */
static void find_polarity(PbResponse *self, const Survey *survey, PbSensor given)
{
    double ripple[2] = {0, 0};
    double count[2] = {0, 0};
    PbLevels levels = survey->levels;
    for (guint i = 0; i <= survey->transitions->len && !isnan(survey->period); i++) {
        const Rest *rest = &survey->rests[i];
        int high = rest->level > (levels.low + levels.high) / 2;
        ripple[high] += rest->settled ? rest->ripple : 0;
        count[high] += rest->settled;
    }
    double ratio = (ripple[1] / count[1]) / (ripple[0] / count[0]);
    double near = fmin(fabs(levels.low), fabs(levels.high));
    if (given != PB_SENSOR_AUTO) {
        self->inverted = given == PB_SENSOR_INVERTING;
    } else if (ratio > 1.5 || ratio < 1 / 1.5) {
        self->inverted = ratio < 1;
    } else {
        self->inverted = levels.high < 0.25 * (levels.high - levels.low);
        self->polarity_assumed = near > 0.25 * (levels.high - levels.low);
        self->polarity_by_zero = !self->polarity_assumed;
    }
}

static PbChannel *scale_light(const PbResponse *self, const Survey *survey)
{
    const PbChannel *smooth = survey->smooth;
    double black = self->inverted ? survey->levels.high : survey->levels.low;
    double white = self->inverted ? survey->levels.low : survey->levels.high;
    float *values = g_new(float, smooth->count);
    for (gsize i = 0; i < smooth->count; i++)
        values[i] = (float)(100 * (smooth->values[i] - black) / (white - black));
    return pb_channel_new(_("Light"), pb_time_base_ref(smooth->time), values, smooth->count);
}

static double shortest_middle_part(const Survey *survey)
{
    double shortest = INFINITY;
    for (guint i = 0; i < survey->transitions->len; i++)
        shortest =
            fmin(shortest,
                 middle_part(survey->smooth, &g_array_index(survey->transitions, PbTransition, i)));
    return shortest;
}

static gboolean needs_division(const Survey *survey)
{
    return survey->period > HARMLESS_SMOOTHING * shortest_middle_part(survey) &&
           survey->period >= LEAST_DIVIDED * survey->even->time->step;
}

/* Through a capacitor the levels lie on both sides of 0 V and sink toward it, so that the edges
 * seem faster than they are. */
static gboolean is_ac_coupled(const Survey *survey)
{
    double sag = 0;
    guint count = 0;
    for (guint i = 0; i <= survey->transitions->len; i++) {
        sag += survey->rests[i].settled ? survey->rests[i].sag : 0;
        count += survey->rests[i].settled != FALSE;
    }
    PbLevels levels = survey->levels;
    return fmin(-levels.low, levels.high) > 0.15 * fmax(-levels.low, levels.high) &&
           sag > MOST_SAG * count;
}

/* What ripple and the converter's resolution add to the error of a time, as a share of it. */
static double find_doubt(const PbChannel *channel, const Survey *survey)
{
    PbLevels levels = survey->levels;
    double height = levels.high - levels.low;
    double stair = pb_channel_stair(channel, levels.low + 0.1 * height, levels.high - 0.1 * height);
    return (isnan(survey->period) ? 0 : RIPPLE_DOUBT) + LEVEL_LEVERAGE * stair / height;
}

static gboolean time_edges(PbResponse *self, const Survey *survey, double doubt, GError **error)
{
    g_autoptr(GArray) brighter = g_array_new(FALSE, FALSE, sizeof(Edge));
    g_autoptr(GArray) darker = g_array_new(FALSE, FALSE, sizeof(Edge));
    g_autoptr(GArray) times = g_array_new(FALSE, FALSE, sizeof(double));
    g_autoptr(GArray) values = g_array_new(FALSE, FALSE, sizeof(float));
    gboolean divide = needs_division(survey);
    gboolean coupled = is_ac_coupled(survey);
    guint whole = 0;
    for (guint i = 0; i < survey->transitions->len; i++) {
        const Rest *before = &survey->rests[i];
        if (coupled || !before[0].settled || !before[1].settled)
            continue;
        whole++;
        gboolean brightens = (before[1].level > before[0].level) != self->inverted;
        g_autoptr(PbChannel) light = divide ? pb_ripple_divide(survey->even, survey->period,
                                                               before[0].window, before[1].window)
                                            : NULL;
        if (light != NULL)
            append_light(times, values, light, brightens);
        Edge edge =
            light != NULL ? time_divided_edge(light, survey, i) : time_smooth_edge(survey, i);
        edge.drift = before[1].drift;
        if (edge.end.time > edge.start.time && !pb_moments_coincide(edge.start, edge.end))
            g_array_append_val(brightens ? brighter : darker, edge);
    }
    if (brighter->len + darker->len == 0)
        return pb_fail(error, PB_ERROR_UNSUPPORTED, "%s",
                       whole > 0
                           ? _("the edges fall between samples or between pulses of the "
                               "backlight; sample faster, or set the backlight to 100%")
                           : _("the light does not settle before and after any edge; hold each "
                               "level longer, and use DC coupling"));
    self->black_to_white = average(brighter, doubt);
    self->white_to_black = average(darker, doubt);
    if (times->len > 0) {
        gsize count = times->len;
        self->light = pb_channel_new(_("Light"), pb_time_base_new(g_array_steal(times, NULL)),
                                     g_array_steal(values, NULL), count);
    } else {
        self->light = scale_light(self, survey);
    }
    pb_channel_set_unit(self->light, "%");
    return TRUE;
}

/* Smooths over @width, and finds the edges and what lies between them. */
static gboolean take_survey(Survey *survey, double width, GError **error)
{
    clear_survey(survey);
    g_autoptr(PbChannel) once = pb_channel_smooth(survey->even, width);
    /* A second mean takes out what an edge lets through the first. */
    PbChannel *smooth = survey->smooth = pb_channel_smooth(once, width);
    PbLevels levels = survey->levels = pb_levels_find(smooth, 0, smooth->count - 1);
    double height = levels.high - levels.low;
    PbLevels thresholds = {levels.low + 0.3 * height, levels.low + 0.7 * height};
    survey->width = width;
    survey->transitions = pb_transitions_find(smooth, 0, smooth->count - 1, thresholds, 3, NULL);
    guint count = survey->transitions->len;
    double size = fmax(fabs(levels.low), fabs(levels.high));
    if (count == 0 || count > MOST_EDGES ||
        height < fmax(5 * pb_channel_noise(once), 0.01 * size)) {
        pb_fail(error, PB_ERROR_UNSUPPORTED,
                _("the signal shows no clear change between black and white"));
        return FALSE;
    }
    survey->rests = g_new(Rest, count + 1);
    for (guint i = 0; i <= count; i++)
        survey->rests[i] = find_rest(survey, i);
    return TRUE;
}

/* A wider mean, for a signal that is still restless: with noise, or with ripple near the sample
 * rate, which beats with it. */
static double calmer_width(const Survey *survey)
{
    double unrest = 0;
    for (guint i = 0; i <= survey->transitions->len; i++)
        unrest = fmax(unrest, survey->rests[i].settled ? survey->rests[i].unrest : 0);
    if (needs_division(survey) || unrest < 0.01 * (survey->levels.high - survey->levels.low))
        return NAN;
    if (isnan(survey->period))
        return 0.25 * shortest_middle_part(survey);
    return survey->period * floor(0.5 * shortest_middle_part(survey) / survey->period);
}

PbResponse *pb_response_measure(const PbChannel *channel, PbSensor polarity, GError **error)
{
    if (!pb_channel_check_light(channel, error))
        return NULL;
    g_autoptr(PbChannel) even = pb_channel_resample(channel, MOST_SAMPLES);
    g_auto(Survey) survey = {even, .period = pb_ripple_find_period(even)};
    if (!take_survey(&survey, survey.period, error))
        return NULL;
    double width = calmer_width(&survey);
    if (width > 1.5 * fmax(survey.period, even->time->step) && !take_survey(&survey, width, error))
        return NULL;
    g_autoptr(PbResponse) self = g_new0(PbResponse, 1);
    self->ripple_hz = 1 / survey.period;
    find_polarity(self, &survey, polarity);
    return time_edges(self, &survey, find_doubt(channel, &survey), error) ? g_steal_pointer(&self)
                                                                          : NULL;
}

void pb_response_free(PbResponse *self)
{
    if (self != NULL)
        pb_channel_free(self->light);
    g_free(self);
}
