/* A devicetree source file, after Linux's bindings panel-timing, panel-lvds and panel-edp. */
#include "pb-error.h"
#include "pb-export-private.h"

#include <glib/gi18n.h>

enum {
    MAX_SUPPLY_VOLTS = 1000
};

typedef struct {
    PbWriter *writer;
    GString *indent;
} Tree;

G_GNUC_PRINTF(2, 3) static void line(Tree *tree, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    g_string_append(tree->writer->out, tree->indent->str);
    g_string_append_vprintf(tree->writer->out, format, args);
    g_string_append_c(tree->writer->out, '\n');
    va_end(args);
}

static void gap(Tree *tree)
{
    g_string_append_c(tree->writer->out, '\n');
}

static void comment(Tree *tree, const char *text)
{
    pb_code_comment(tree->writer->out, tree->indent->str, "%s", text);
}

static void open_node(Tree *tree, const char *name)
{
    line(tree, "%s {", name);
    g_string_append_c(tree->indent, '\t');
}

static void close_node(Tree *tree)
{
    g_string_truncate(tree->indent, tree->indent->len - 1);
    line(tree, "};");
}

static void cell(Tree *tree, const char *name, double value)
{
    line(tree, "%s = <%s>;", name, pb_number(value, 0).text);
}

static void comment_limits(Tree *tree, const char *label, PbRange limits, const char *unit)
{
    g_autofree char *range = pb_range_format_limits(limits, unit);
    if (pb_range_has_limits(limits))
        pb_code_comment(tree->writer->out, tree->indent->str, "%s: %s", label, range);
}

static void write_axis(Tree *tree, char name, PbTimingAxis axis)
{
    line(tree, "%cactive = <%d>;", name, axis.active);
    line(tree, "%cfront-porch = <%d>;", name, axis.front_porch);
    line(tree, "%csync-len = <%d>;", name, axis.sync);
    line(tree, "%cback-porch = <%d>;", name, (int)pb_axis_back_porch(axis));
    if (axis.polarity != PB_SYNC_UNKNOWN)
        line(tree, "%csync-active = <%d>;", name, axis.polarity == PB_SYNC_POSITIVE);
}

/* Single cells, not <min typ max>: a driver may take any mix of ranges, and the corners of the
 * window are not always legal together. */
static void write_timing(Tree *tree, const PbWrittenMode *mode)
{
    PbModeLimits limits = pb_mode_limits(tree->writer->panel, mode->mode);
    g_autofree char *title = pb_written_mode_describe(mode);
    comment(tree, title);
    open_node(tree, "panel-timing");
    comment_limits(tree, _("Pixel clock"), limits.clock, "MHz");
    cell(tree, "clock-frequency", mode->timing.clock_mhz * 1e6);
    comment_limits(tree, _("Horizontal total"), limits.h.total, NULL);
    write_axis(tree, 'h', mode->timing.h);
    comment_limits(tree, _("Vertical total"), limits.v.total, NULL);
    write_axis(tree, 'v', mode->timing.v);
    if (mode->timing.interlaced)
        line(tree, "interlaced;");
    if (mode->timing.double_scan)
        line(tree, "doublescan;");
    close_node(tree);
}

static void write_supply(Tree *tree)
{
    const PbValue *vcc = pb_panel_value(tree->writer->panel, "vcc");
    double volts = vcc != NULL ? vcc->limit.range.typ : NAN;
    comment(tree, _("Add the GPIO that switches it, or use a regulator of your board."));
    open_node(tree, "panel_supply: regulator-panel");
    line(tree, "compatible = \"regulator-fixed\";");
    line(tree, "regulator-name = \"panel-vcc\";");
    if (volts > 0 && volts < MAX_SUPPLY_VOLTS) {
        pb_writer_note_doubt(tree->writer, vcc, _("The supply voltage"));
        cell(tree, "regulator-min-microvolt", volts * 1e6);
        cell(tree, "regulator-max-microvolt", volts * 1e6);
    } else {
        pb_writer_note(tree->writer, "%s", _("The typical supply voltage is not known."));
    }
    close_node(tree);
}

static void write_mapping(Tree *tree)
{
    const PbDataFormat *format = pb_writer_data_format(tree->writer);
    if (format != NULL && format->bits == 6)
        line(tree, "data-mapping = \"jeida-18\";");
    else if (format != NULL && format->mapping != PB_MAPPING_NONE &&
             (format->bits == 8 || format->bits == 10))
        line(tree, "data-mapping = \"%s-%d\";",
             format->mapping == PB_MAPPING_VESA ? "vesa" : "jeida", 3 * format->bits);
    else
        pb_writer_note(tree->writer, "%s",
                       _("The LVDS mapping is not known. Add data-mapping: the driver needs it."));
}

static void write_identity(Tree *tree)
{
    PbWriter *writer = tree->writer;
    PbInterfaceKind kind = pb_writer_interface(writer);
    if (kind == PB_INTERFACE_EDP) {
        line(tree, "compatible = \"edp-panel\";");
        double hpd = pb_writer_hpd_delay(writer);
        if (!isnan(hpd))
            cell(tree, "hpd-absent-delay-ms", hpd);
        pb_writer_note(writer, "%s",
                       _("The edp-panel driver takes the size and timing from the EDID. They are "
                         "given for boot loaders and bridges; remove them to pass dtbs_check."));
        return;
    }
    g_autofree char *compatible = pb_writer_compatible(writer);
    g_autofree char *label = pb_code_quote(writer->panel->model);
    if (kind == PB_INTERFACE_LVDS || kind == PB_INTERFACE_RGB) {
        line(tree, "compatible = \"%s\", \"%s\";", compatible,
             kind == PB_INTERFACE_LVDS ? "panel-lvds" : "panel-dpi");
    } else {
        line(tree, "compatible = \"%s\";", compatible);
        pb_writer_note(writer, "%s",
                       _("The interface is not eDP, LVDS or RGB, so no generic driver is named."));
    }
    line(tree, "label = %s;", label);
    if (kind == PB_INTERFACE_LVDS)
        write_mapping(tree);
    else if (kind == PB_INTERFACE_RGB)
        pb_writer_note(writer, "%s", _("Set de-active and pixelclk-active from the datasheet."));
}

static void write_ports(Tree *tree)
{
    comment(tree, _("Add remote-endpoint, naming the output that drives the panel."));
    if (pb_writer_interface(tree->writer) != PB_INTERFACE_LVDS ||
        tree->writer->panel->interface->ports != 2) {
        open_node(tree, "port");
        line(tree, "panel_in: endpoint { };");
        close_node(tree);
        return;
    }
    open_node(tree, "ports");
    cell(tree, "#address-cells", 1);
    cell(tree, "#size-cells", 0);
    for (int port = 0; port < 2; port++) {
        gap(tree);
        open_node(tree, port == 0 ? "port@0" : "port@1");
        cell(tree, "reg", port);
        line(tree, "dual-lvds-%s-pixels;", port == 0 ? "odd" : "even");
        line(tree, "panel_in_%d: endpoint { };", port);
        close_node(tree);
    }
    close_node(tree);
}

static void write_panel(Tree *tree, const PbWrittenMode *mode)
{
    int width, height;
    open_node(tree, "panel");
    write_identity(tree);
    line(tree, "power-supply = <&panel_supply>;");
    if (pb_writer_size_mm(tree->writer, &width, &height)) {
        cell(tree, "width-mm", width);
        cell(tree, "height-mm", height);
    }
    gap(tree);
    write_timing(tree, mode);
    gap(tree);
    write_ports(tree);
    close_node(tree);
}

gboolean pb_write_devicetree(PbWriter *writer, GError **error)
{
    g_autoptr(GArray) modes = pb_writer_list_modes(writer, FALSE, error);
    if (modes == NULL)
        return FALSE;
    const PbWrittenMode *mode = &g_array_index(modes, PbWrittenMode, 0);
    if (mode->timing.clock_mhz * 1e6 > G_MAXUINT32)
        return pb_fail(error, PB_ERROR_LIMIT, _("A devicetree cell cannot hold a clock of %s MHz."),
                       pb_number(mode->timing.clock_mhz, 3).text);

    g_autoptr(GString) indent = g_string_new(NULL);
    Tree tree = {writer, indent};
    line(&tree, "/dts-v1/;");
    gap(&tree);
    open_node(&tree, "/");
    write_supply(&tree);
    gap(&tree);
    if (pb_writer_interface(writer) == PB_INTERFACE_EDP) {
        comment(&tree, _("Move this node into that of your eDP controller or bridge."));
        open_node(&tree, "aux-bus");
    }
    write_panel(&tree, mode);
    while (indent->len > 0)
        close_node(&tree);
    return TRUE;
}
