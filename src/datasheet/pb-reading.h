/* One pass from a sheet to a panel. Each pb-read-*.c fills in one part, in the order below. */
#pragma once

#include "pb-evidence.h"
#include "pb-panel.h"
#include "pb-rows.h"

typedef struct {
    const PbSheet *sheet;
    const GPtrArray *rows; /* PbTableRow */
    PbPanel *panel;
    GPtrArray *omissions; /* sentences on what was found and left out */
} PbReading;

void pb_read_pins(PbReading *self);
void pb_read_interface(PbReading *self);
void pb_read_values(PbReading *self);
void pb_read_geometry(PbReading *self);
void pb_read_color(PbReading *self);
void pb_read_timing(PbReading *self);
void pb_read_sequence(PbReading *self);
void pb_read_edid(PbReading *self);
void pb_read_identity(PbReading *self);

/* Sets the function, index, port and polarity of @pin from its symbol and description. @link, such
 * as "lvds", settles what "D0+" is. */
void pb_pin_classify(PbPin *pin, const char *link);

/* How many pins have a function from @first to @last. @connector may be NULL. */
int pb_connector_count_functions(const PbConnector *connector, PbPinFunction first,
                                 PbPinFunction last);

static inline const PbLine *pb_reading_line(const PbReading *self, guint index)
{
    return pb_sheet_line(self->sheet, index);
}

/* Marks @fact as unreviewed and as coming from the lines @first to @last. Returns it. */
gpointer pb_reading_cite(const PbReading *self, gpointer fact, guint first, guint last);
/* Adds a value that stands on @line to @values. The result is borrowed. */
PbValue *pb_reading_add(const PbReading *self, PbList *values, const char *id, PbRange range,
                        guint line);
void pb_reading_omit(PbReading *self, guint line, const char *what, const char *why);

/* The first group of @pattern in the first of the opening @lines that holds @word, or NULL. */
char *pb_reading_search(const PbReading *self, guint lines, const char *word, const char *pattern);

/* Whether the figures are in order, and possible for @parameter. */
gboolean pb_range_is_plausible(PbRange range, const PbParameter *parameter);
PbRange pb_range_scale(PbRange range, double factor);
/* Whether @a is within the fraction @tolerance of @b. FALSE if either is absent. */
static inline gboolean pb_is_near(double a, double b, double tolerance)
{
    return fabs(a - b) <= tolerance * fabs(b);
}
