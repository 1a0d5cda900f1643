#include "pb-test-plot.h"

static void check_labels(PbPlot *plot, const char *name, double width, double height)
{
    const GArray *labels = pb_plot_get_labels(plot);
    const double slack = 0.5;
    if (labels->len == 0)
        g_test_fail_printf("%s at %g × %g has no labels", name, width, height);
    for (guint i = 0; i < labels->len; i++) {
        const PbSpot *a = &g_array_index(labels, PbSpot, i);
        if (a->rect.x < -slack || a->rect.y < -slack || a->rect.x + a->rect.width > width + slack ||
            a->rect.y + a->rect.height > height + slack)
            g_error("%s at %g × %g: “%s” is clipped", name, width, height, a->text);
        /* A line of text has more than a pixel of air above and below its ink. */
        PbRect ink = {a->rect.x, a->rect.y + 1, a->rect.width, a->rect.height - 2};
        for (guint j = 0; j < i; j++) {
            const PbSpot *b = &g_array_index(labels, PbSpot, j);
            if (pb_rect_overlaps(ink, b->rect))
                g_error("%s at %g × %g: “%s” overlaps “%s”", name, width, height, a->text, b->text);
        }
    }
}

static void draw_and_check(PbPlot *plot, const char *name, int width, int height, gboolean dark,
                           gboolean keep)
{
    const char *folder = g_getenv("PANELBENCH_TEST_PICTURES");
    keep = keep && folder != NULL;
    /* Where no picture is wanted, one pixel is enough to lay the labels out. */
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, keep ? width : 1, keep ? height : 1);
    cairo_t *cr = cairo_create(surface);
    pb_plot_draw(plot, cr, width, height, pb_palette_get(dark));
    g_assert_cmpstr(cairo_status_to_string(cairo_status(cr)), ==,
                    cairo_status_to_string(CAIRO_STATUS_SUCCESS));
    if (keep) {
        g_autofree char *path =
            g_strdup_printf("%s/%s-%d-%s.png", folder, name, width, dark ? "dark" : "light");
        g_mkdir_with_parents(folder, 0755);
        cairo_surface_write_to_png(surface, path);
    }
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    check_labels(plot, name, width, height);
}

void pb_test_check_plot(PbPlot *plot, const char *name)
{
    static const int widths[] = {PB_PLOT_LEAST_WIDTH, 640, 1280, 1920, 900};
    draw_and_check(plot, name, 1920, MAX(1080, (int)pb_plot_get_height(plot, 1920)), FALSE, FALSE);
    for (gsize i = 0; i < G_N_ELEMENTS(widths); i++)
        draw_and_check(plot, name, widths[i], (int)pb_plot_get_height(plot, widths[i]),
                       widths[i] == 640, widths[i] <= 900);
}

gboolean pb_test_plot_has_label(PbPlot *plot, const char *text)
{
    const GArray *labels = pb_plot_get_labels(plot);
    for (guint i = 0; i < labels->len; i++) {
        if (strstr(g_array_index(labels, PbSpot, i).text, text) != NULL)
            return TRUE;
    }
    return FALSE;
}
