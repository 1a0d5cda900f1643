/* The replacement check: the video link and its timing. */
#include "pb-link-budget.h"
#include "pb-mode-limits.h"
#include "pb-replace-private.h"
#include "pb-text.h"

#include <glib/gi18n.h>

/* Two modes are for the same rate if they are this close: 59.94 and 60.3 Hz, but not 48 and 50. */
static const double SAME_RATE = 0.015;

static gboolean is_known(const PbInterface *interface)
{
    return interface != NULL && interface->kind != PB_INTERFACE_UNKNOWN &&
           interface->kind != PB_INTERFACE_OTHER;
}

static void check_lanes(PbSwap *self, const PbInterface *was, const PbInterface *now)
{
    if (MAX(was->ports, 1) != MAX(now->ports, 1))
        pb_swap_add(self, PB_REASON_INCOMPATIBLE,
                    _("The number of ports differs: %s has %d, %s has %d."), self->new_name,
                    MAX(now->ports, 1), self->old_name, MAX(was->ports, 1));
    /* The number of LVDS pairs follows from the data format. */
    if (now->kind == PB_INTERFACE_RGB || now->kind == PB_INTERFACE_LVDS ||
        pb_swap_lacks(self, _("Number of lanes"), was->lanes > 0, now->lanes > 0, FALSE))
        return;
    if (now->lanes > was->lanes)
        pb_swap_add(self, PB_REASON_INCOMPATIBLE, _("%s has %d lanes, and the host wires only %d."),
                    self->new_name, now->lanes, was->lanes);
    else if (now->lanes < was->lanes)
        pb_swap_add(self, PB_REASON_CAUTION, _("%s has fewer lanes, %d against %d."),
                    self->new_name, now->lanes, was->lanes);
}

static double main_clock(const PbPanel *panel)
{
    const PbMode *mode = pb_panel_main_mode(panel);
    return mode != NULL ? pb_mode_limits(panel, mode).clock.typ : NAN;
}

/* The slowest rate that every source has, RBR to HBR3, that carries the main mode. */
static const PbEdpRate *find_rate(const PbPanel *panel, PbLinkFit least)
{
    PbPanelLink link = pb_panel_link(panel);
    double clock = main_clock(panel);
    for (int i = 0; i < PB_N_EDP_RATES && link.lanes > 0 && link.bits > 0 && clock > 0; i++) {
        if (pb_edp_rates[i].name != NULL &&
            pb_edp_fit(&pb_edp_rates[i], link.lanes, clock, link.bits) >= least)
            return &pb_edp_rates[i];
    }
    return NULL;
}

static void check_edp_rate(PbSwap *self)
{
    const PbEdpRate *was = find_rate(self->old_panel, PB_LINK_FITS);
    const PbEdpRate *now = find_rate(self->new_panel, PB_LINK_FITS);
    if (pb_swap_lacks(self, _("Link rate"), was != NULL, now != NULL, FALSE) || was == NULL ||
        now <= was)
        return;
    PbPanelLink link = pb_panel_link(self->new_panel);
    PbNumberText need = pb_number(pb_link_need_gbps(main_clock(self->new_panel), link.bits), 3);
    if (find_rate(self->new_panel, PB_LINK_FITS_UNSPREAD) == was)
        pb_swap_add(self, PB_REASON_CAUTION,
                    _("%s needs %s Gbit/s, which fits the host's %s link only with down-spread "
                      "switched off."),
                    self->new_name, need.text, was->name);
    else
        pb_swap_add(self, PB_REASON_CAUTION, _("%s needs %s Gbit/s, and so %s in place of %s."),
                    self->new_name, need.text, now->name, was->name);
}

static void check_stated_rate(PbSwap *self)
{
    double was = pb_panel_link(self->old_panel).top_gbps;
    double now = pb_panel_link(self->new_panel).top_gbps;
    if (was > 0 && now > 0 && !pb_same_number(was, now))
        pb_swap_add(self, PB_REASON_CAUTION,
                    _("%s runs at up to %s Gbit/s on each lane, against %s Gbit/s."),
                    self->new_name, pb_number(now, 3).text, pb_number(was, 3).text);
}

static gboolean takes_format(const PbInterface *interface, const PbDataFormat *wanted)
{
    PB_LIST_FOREACH (PbDataFormat, format, interface->formats) {
        if (format->bits == wanted->bits &&
            (format->mapping == wanted->mapping || format->bits <= 6))
            return TRUE;
    }
    return FALSE;
}

static gboolean has_formats(const PbInterface *interface)
{
    PB_LIST_FOREACH (PbDataFormat, format, interface->formats) {
        if (interface->kind == PB_INTERFACE_LVDS && format->bits > 6 &&
            format->mapping == PB_MAPPING_NONE)
            return FALSE;
    }
    return pb_list_length(interface->formats) > 0;
}

static void append_format(GString *list, const PbDataFormat *format)
{
    g_autofree char *text = pb_data_format_describe(format);
    pb_text_append_item(list, "; ", text);
}

static void check_formats(PbSwap *self, const PbInterface *was, const PbInterface *now)
{
    if (pb_swap_lacks(self, _("Data format"), has_formats(was), has_formats(now), FALSE))
        return;
    g_autoptr(GString) lost = g_string_new(NULL);
    g_autoptr(GString) taken = g_string_new(NULL);
    gboolean shared = FALSE;
    PB_LIST_FOREACH (PbDataFormat, format, was->formats) {
        if (takes_format(now, format))
            shared = TRUE;
        else
            append_format(lost, format);
    }
    PB_LIST_FOREACH (PbDataFormat, format, now->formats)
        append_format(taken, format);
    /* An eDP source reads the depth from the EDID; an LVDS transmitter is wired for its format. */
    gboolean fixed = now->kind == PB_INTERFACE_LVDS && !shared;
    if (lost->len > 0)
        pb_swap_add(self, fixed ? PB_REASON_INCOMPATIBLE : PB_REASON_CAUTION,
                    _("The host may send a data format (%s) that %s does not take. It takes: %s."),
                    lost->str, self->new_name, taken->str);
}

static void check_straps(PbSwap *self, const PbInterface *was, const PbInterface *now)
{
    PB_LIST_FOREACH (PbStrap, strap, now->straps) {
        PB_LIST_FOREACH (PbStrap, old, was->straps) {
            if (old->pin == strap->pin &&
                (old->purpose != strap->purpose || !pb_text_equal(old->low, strap->low) ||
                 !pb_text_equal(old->high, strap->high) || !pb_text_equal(old->open, strap->open)))
                pb_swap_add(self, PB_REASON_CAUTION,
                            _("The levels of strap pin %d select other settings on %s."),
                            strap->pin, self->new_name);
        }
    }
}

void pb_swap_check_link(PbSwap *self)
{
    const PbInterface *was = self->old_panel->interface;
    const PbInterface *now = self->new_panel->interface;
    if (pb_swap_lacks(self, _("Interface"), is_known(was), is_known(now), TRUE) || was == NULL ||
        now == NULL)
        return;
    if (was->kind != now->kind) {
        pb_swap_add(self, PB_REASON_INCOMPATIBLE, _("The host sends %s, but %s takes %s."),
                    _(pb_interface_choices[was->kind].label), self->new_name,
                    _(pb_interface_choices[now->kind].label));
        return;
    }
    check_lanes(self, was, now);
    if (now->kind == PB_INTERFACE_EDP)
        check_edp_rate(self);
    check_stated_rate(self);
    check_formats(self, was, now);
    check_straps(self, was, now);
    if (was->de_only && !now->de_only)
        pb_swap_add(self, PB_REASON_CAUTION,
                    _("%s runs on DE alone, so the host may send no syncs. %s may need them."),
                    self->old_name, self->new_name);
    g_autofree char *link = pb_interface_describe(now);
    if (pb_swap_is_clear(self))
        pb_swap_add(self, PB_REASON_MATCH, _("The host's link suits %s: %s."), self->new_name,
                    link);
}

static const PbMode *find_mode_at(const PbPanel *panel, double hz)
{
    const PbMode *best = NULL;
    double least = INFINITY;
    PB_LIST_FOREACH (PbMode, mode, panel->modes) {
        double distance = fabs(pb_mode_wanted_refresh(panel, mode) - hz);
        if (distance < least && (distance <= hz * SAME_RATE ||
                                 pb_range_margin(pb_mode_range(mode, "refresh"), hz) >= 0)) {
            least = distance;
            best = mode;
        }
    }
    return best;
}

typedef struct {
    const PbMode *was;
    const PbMode *now;
    PbNumberText hz;
} ModePair;

static void compare_figure(PbSwap *self, const ModePair *pair, const char *id, PbRange was,
                           PbRange now)
{
    const PbParameter *parameter = pb_catalogue_find(id);
    g_autofree char *what = g_strdup_printf(_("%s at %s Hz"), _(parameter->label), pair->hz.text);
    if (pb_swap_lacks(self, what, !pb_range_is_empty(was), !pb_range_is_empty(now), FALSE))
        return;
    g_autofree char *before = pb_range_format(was, parameter->unit);
    g_autofree char *after = pb_range_format(now, parameter->unit);
    gboolean is_clock = g_str_equal(id, "pixel_clock");
    gboolean higher = pb_exceeds(pb_range_lowest(now), was.typ);
    if (is_clock && (higher || pb_exceeds(was.typ, pb_range_highest(now)))) {
        pb_swap_add(self, PB_REASON_CAUTION,
                    higher ? _("At %s Hz, %s needs a faster pixel clock, %s against %s.")
                           : _("At %s Hz, %s needs a slower pixel clock, %s against %s."),
                    pair->hz.text, self->new_name, after, before);
    } else if (higher || pb_exceeds(was.typ, pb_range_highest(now))) {
        pb_swap_add(self, PB_REASON_CAUTION, _("%s: %s needs %s, against %s."), what,
                    self->new_name, after, before);
    } else {
        /* The effective ranges, with the status of the values that they came from. */
        const PbValue *values[] = {pb_values_find(pair->was->values, id, NULL),
                                   pb_values_find(pair->now->values, id, NULL)};
        PbLimit limits[2] = {0};
        for (int i = 0; i < 2; i++) {
            if (values[i] != NULL)
                limits[i] = values[i]->limit;
            limits[i].range = i == 0 ? was : now;
        }
        pb_swap_compare_ranges(self, what, parameter->unit, &limits[0], &limits[1]);
    }
}

static void compare_modes(PbSwap *self, const ModePair *pair)
{
    static const char *const porches[] = {"h_front_porch", "h_sync", "h_back_porch",
                                          "v_front_porch", "v_sync", "v_back_porch"};
    PbModeLimits was = pb_mode_limits(self->old_panel, pair->was);
    PbModeLimits now = pb_mode_limits(self->new_panel, pair->now);
    compare_figure(self, pair, "pixel_clock", was.clock, now.clock);
    compare_figure(self, pair, "h_total", was.h.total, now.h.total);
    compare_figure(self, pair, "v_total", was.v.total, now.v.total);
    if (pb_range_has_limits(was.refresh))
        compare_figure(self, pair, "refresh", was.refresh, now.refresh);
    for (gsize i = 0; i < G_N_ELEMENTS(porches); i++) {
        PbRange needed = pb_mode_range(pair->now, porches[i]);
        if (pb_range_has_limits(needed))
            compare_figure(self, pair, porches[i], pb_mode_range(pair->was, porches[i]), needed);
    }
    if ((pair->now->h_polarity && pair->now->h_polarity != pair->was->h_polarity) ||
        (pair->now->v_polarity && pair->now->v_polarity != pair->was->v_polarity))
        pb_swap_add(self, PB_REASON_CAUTION,
                    _("At %s Hz, %s asks for a sync polarity that the host may not send."),
                    pair->hz.text, self->new_name);
}

static gboolean check_resolution(PbSwap *self)
{
    double old_width = pb_panel_range(self->old_panel, "h_active").typ;
    double old_height = pb_panel_range(self->old_panel, "v_active").typ;
    double width = pb_panel_range(self->new_panel, "h_active").typ;
    double height = pb_panel_range(self->new_panel, "v_active").typ;
    if (pb_swap_lacks(self, _("Resolution"), !isnan(old_width + old_height), !isnan(width + height),
                      TRUE) ||
        (width == old_width && height == old_height))
        return TRUE;
    pb_swap_add(self, PB_REASON_INCOMPATIBLE,
                _("%s has %s × %s pixels, and the host sends %s × %s."), self->new_name,
                pb_number(width, 0).text, pb_number(height, 0).text, pb_number(old_width, 0).text,
                pb_number(old_height, 0).text);
    return FALSE;
}

void pb_swap_check_timing(PbSwap *self)
{
    if (!check_resolution(self) ||
        pb_swap_lacks(self, _("Timing"), pb_list_length(self->old_panel->modes) > 0,
                      pb_list_length(self->new_panel->modes) > 0, TRUE))
        return;
    PB_LIST_FOREACH (PbMode, mode, self->identical ? NULL : self->old_panel->modes) {
        double hz = pb_mode_wanted_refresh(self->old_panel, mode);
        ModePair pair = {mode, find_mode_at(self->new_panel, hz), pb_number(hz, 0)};
        if (pb_swap_lacks(self, _("Refresh rate"), !isnan(hz), TRUE, FALSE))
            continue;
        if (pair.now == NULL)
            pb_swap_add(self, PB_REASON_CAUTION, _("%s has no %s Hz mode."), self->new_name,
                        pair.hz.text);
        else
            compare_modes(self, &pair);
    }
    if (pb_swap_is_clear(self))
        pb_swap_add(self, PB_REASON_MATCH, _("%s takes any timing that %s does."), self->new_name,
                    self->old_name);
}
