#include "pb-defect.h"

#include "pb-delimited.h"
#include "pb-error.h"
#include "pb-readings-columns.h"
#include "pb-text.h"

#include <glib/gi18n.h>

static const PbField defect_fields[] = {
    PB_FIELD(PbDefect, kind, CHOICE, N_("Kind"), .choices = pb_defect_choices, .required = TRUE),
    PB_FIELD(PbDefect, x, INT, "x", .required = TRUE, PB_BETWEEN(0, 100000)),
    PB_FIELD(PbDefect, y, INT, "y", .required = TRUE, PB_BETWEEN(0, 100000)),
    PB_FIELD(PbDefect, size_mm, NUMBER, N_("Size"), .unit = "mm", PB_BETWEEN(0.001, 10000)),
    PB_FIELD(PbDefect, length_mm, NUMBER, N_("Length"), .unit = "mm", PB_BETWEEN(0.001, 10000)),
    PB_FIELD(PbDefect, screen, STRING, N_("Seen on")),
    PB_FIELD(PbDefect, note, STRING, N_("Note")),
    {NULL},
};
PB_DEFINE_RECORD(PbDefect, pb_defect, pb_record, defect_fields, NULL)

PbDefect *pb_defect_new(PbDefectKind kind, int x, int y)
{
    return g_object_new(pb_defect_get_type(), "kind", kind, "x", x, "y", y, NULL);
}

gboolean pb_defect_kind_has_length(PbDefectKind kind)
{
    return kind == PB_DEFECT_LINE || kind == PB_DEFECT_SCRATCH;
}

gboolean pb_defect_kind_has_size(PbDefectKind kind)
{
    return kind == PB_DEFECT_SPOT || kind == PB_DEFECT_BUBBLE || kind == PB_DEFECT_SURFACE_SPOT ||
           pb_defect_kind_has_length(kind);
}

int pb_defect_kind_count_dots(PbDefectKind kind)
{
    return kind <= PB_DEFECT_DARK_TRIPLE ? (int)kind % 3 + 1 : 0;
}

char *pb_defect_describe(const PbDefect *self)
{
    const char *label = _(pb_defect_choices[self->kind].label);
    if (!isnan(self->length_mm))
        return g_strdup_printf("%s, %s × %s mm", label, pb_number(self->size_mm, 3).text,
                               pb_number(self->length_mm, 3).text);
    if (!isnan(self->size_mm))
        return g_strdup_printf("%s, %s mm", label, pb_number(self->size_mm, 3).text);
    return g_strdup(label);
}

PbArea pb_area_of(const PbPanel *panel)
{
    double columns = pb_panel_range(panel, "h_active").typ;
    double rows = pb_panel_range(panel, "v_active").typ;
    double width = pb_panel_range(panel, "active_width").typ;
    double height = pb_panel_range(panel, "active_height").typ;
    PbArea area = {1920, 1080, NAN, NAN};
    if (columns >= 1 && rows >= 1 && columns <= 100000 && rows <= 100000)
        area = (PbArea){(int)columns, (int)rows, NAN, NAN};
    if (width > 0 && height > 0) {
        area.width_mm = width;
        area.height_mm = height;
    }
    return area;
}

double pb_defect_distance_mm(const PbDefect *a, const PbDefect *b, PbArea area)
{
    return hypot((a->x - b->x) * area.width_mm / area.columns,
                 (a->y - b->y) * area.height_mm / area.rows);
}

PbZone pb_defect_zone(const PbDefect *self, PbArea area, const PbGrading *grading)
{
    if (grading == NULL || isnan(grading->inner_zone))
        return PB_ZONE_ANY;
    double from_center =
        fmax(fabs((self->x + 0.5) / area.columns - 0.5), fabs((self->y + 0.5) / area.rows - 0.5));
    return from_center <= grading->inner_zone / 2 ? PB_ZONE_INNER : PB_ZONE_OUTER;
}

/* The column whose heading is one of @names, or -1. */
static int find_column(const PbDelimitedRow *header, const char *const *names)
{
    for (guint i = 0; i < header->cells->len; i++) {
        g_autofree char *name = pb_delimited_split_heading(header->cells->pdata[i], NULL);
        g_autofree char *folded = pb_text_fold(name);
        if (g_strv_contains(names, g_strdelimit(folded, " ", '_')))
            return (int)i;
    }
    return -1;
}

#define FIND_COLUMN(header, ...) find_column(header, (const char *const[]){__VA_ARGS__, NULL})

static gboolean is_header(const PbDelimitedRow *row, gpointer data)
{
    return FIND_COLUMN(row, "kind", "defect") >= 0 && FIND_COLUMN(row, "x") >= 0 &&
           FIND_COLUMN(row, "y") >= 0;
}

/* Reads a cell in @unit, converted from the unit that its heading names. */
static gboolean read_figure(const PbDelimited *table, const PbDelimitedRow *row, int column,
                            const char *unit, double *value, GError **error)
{
    g_autofree char *given = NULL;
    g_free(pb_delimited_split_heading(pb_delimited_cell(table->header, column), &given));
    if (given != NULL && isnan(pb_unit_factor(given, unit)))
        return pb_fail(error, PB_ERROR_INVALID, _("line %u: column %d must be in %s, not “%s”"),
                       table->header->line, column + 1, unit, given);
    if (!pb_delimited_number(table, row, column, given != NULL ? given : unit, value, error))
        return FALSE;
    *value *= given != NULL ? pb_unit_factor(given, unit) : 1;
    return TRUE;
}

static int parse_kind(const char *text)
{
    g_autofree char *name = g_strdelimit(pb_text_fold(text), " -", '_');
    return pb_choice_find(pb_defect_choices, name);
}

/* A table may give diameters for its spots and widths for its lines. */
static int find_size_column(const PbDelimitedRow *header, const PbDelimitedRow *row, int kind)
{
    int width = FIND_COLUMN(header, "width");
    int size = FIND_COLUMN(header, "size", "size_mm", "diameter");
    int own = kind >= 0 && pb_defect_kind_has_length((PbDefectKind)kind) ? width : size;
    int other = own == width ? size : width;
    return *pb_delimited_cell(row, own) != '\0' ? own : other;
}

static PbDefect *parse_defect(const PbDelimited *table, const PbDelimitedRow *row, PbArea area,
                              GError **error)
{
    const PbDelimitedRow *header = table->header;
    const char *name = pb_delimited_cell(row, FIND_COLUMN(header, "kind", "defect"));
    int kind = parse_kind(name);
    int size_column = find_size_column(header, row, kind);
    double x = NAN, y = NAN, size = NAN, length = NAN;
    if (!pb_delimited_check_width(table, row, error) ||
        !read_figure(table, row, FIND_COLUMN(header, "x"), "px", &x, error) ||
        !read_figure(table, row, FIND_COLUMN(header, "y"), "px", &y, error) ||
        !read_figure(table, row, size_column, "mm", &size, error) ||
        !read_figure(table, row, FIND_COLUMN(header, "length", "length_mm"), "mm", &length, error))
        return NULL;

    if (kind < 0) {
        pb_fail(error, PB_ERROR_INVALID,
                _("line %u: “%s” is not a kind of defect, such as bright_dot, spot or mura"),
                row->line, name);
        return NULL;
    }
    if (!(x >= 0 && x < area.columns && y >= 0 && y < area.rows)) {
        pb_fail(error, PB_ERROR_INVALID, _("line %u: x and y must be a pixel within %d × %d"),
                row->line, area.columns, area.rows);
        return NULL;
    }
    g_autoptr(PbDefect) defect = pb_defect_new((PbDefectKind)kind, (int)x, (int)y);
    const char *note = pb_delimited_cell(row, FIND_COLUMN(header, "note"));
    g_object_set(defect, "size_mm", size, "length_mm", length, "note", *note ? note : NULL, NULL);
    if (pb_record_validate(defect, error))
        return g_steal_pointer(&defect);
    g_prefix_error(error, _("line %u: "), row->line);
    return NULL;
}

GPtrArray *pb_defects_parse(const char *text, PbArea area, const char *serial, GError **error)
{
    g_autoptr(PbDelimited) table = pb_delimited_parse(text, is_header, NULL, error);
    if (table == NULL)
        return NULL;
    if (table->header == NULL) {
        pb_fail(error, PB_ERROR_NOT_FOUND, _("no row has the headings kind, x and y"));
        return NULL;
    }
    g_autoptr(GPtrArray) defects = g_ptr_array_new_with_free_func(g_object_unref);
    int columns[PB_N_HEADINGS];
    pb_readings_find_columns(table->header, columns, NULL);
    const char *unit = NULL;
    gboolean found = FALSE;
    for (guint i = 0; i < table->rows->len; i++) {
        const PbDelimitedRow *row = table->rows->pdata[i];
        /* A serial number may stand only in the first of its rows. */
        const char *own = pb_delimited_cell(row, columns[PB_HEADING_SERIAL]);
        if (serial == NULL && unit != NULL && *own != '\0' && !pb_text_equal(own, unit)) {
            pb_fail(error, PB_ERROR_AMBIGUOUS,
                    _("line %u: the table has rows of both “%s” and “%s”; give the serial number "
                      "of one unit"),
                    row->line, unit, own);
            return NULL;
        }
        unit = *own != '\0' ? own : unit;
        if (serial != NULL && unit != NULL && !pb_text_equal(unit, serial))
            continue;
        found |= unit != NULL;
        PbDefect *defect = parse_defect(table, row, area, error);
        if (defect == NULL)
            return NULL;
        g_ptr_array_add(defects, defect);
    }
    if (unit == NULL || found)
        return g_steal_pointer(&defects);
    pb_fail(error, PB_ERROR_INVALID, _("no row has the serial number “%s”"), serial);
    return NULL;
}
