/* One pass from a sheet to a panel. Each pb-read-*.c fills in one part, in the order below. */
#pragma once

#include "pb-evidence.h"
#include "pb-panel.h"
#include "pb-rows.h"

typedef struct {
    const PbTranscript *sheet;
    const GPtrArray *rows; /* PbTableRow */
    PbPanel *panel;
    GPtrArray *omissions; /* sentences on what was found and left out */
} PbParse;

void pb_read_pins(PbParse *self);
void pb_read_interface(PbParse *self);
void pb_read_values(PbParse *self);
void pb_read_geometry(PbParse *self);
void pb_read_color(PbParse *self);
void pb_read_timing(PbParse *self);
void pb_read_sequence(PbParse *self);
void pb_read_edid(PbParse *self);
void pb_read_identity(PbParse *self);

/* Sets the function, index, port and polarity of @pin from its symbol and description. @link, such
 * as "lvds", settles what "D0+" is. */
void pb_pin_classify(PbPin *pin, const char *link);

/* Confirms or doubts the count of @connector by the text, the part number and the link's needs. */
void pb_check_pin_count(const PbParse *self, PbConnector *connector);

/* How many pins have a function from @first to @last. @connector may be NULL. */
int pb_connector_count_functions(const PbConnector *connector, PbPinFunction first,
                                 PbPinFunction last);

static inline const PbLine *pb_parse_line(const PbParse *self, guint index)
{
    return pb_transcript_line(self->sheet, index);
}

/* Marks @fact as unreviewed and as coming from the lines @first to @last. Returns it. */
gpointer pb_parse_cite(const PbParse *self, gpointer fact, guint first, guint last);
/* Adds a value that stands on @line to @values. The result is borrowed. */
PbValue *pb_parse_add(const PbParse *self, PbList *values, const char *id, PbRange range,
                      guint line);
/* A limit printed as "0.7 VDD" or "TBD" must not pass for no limit: marks it as unreadable. */
void pb_value_mark_lost_parts(PbValue *value, const PbTableRow *row);
void pb_parse_omit(PbParse *self, guint line, const char *what, const char *why);

/* The first group of @pattern in the first of the opening @lines that holds @word, or NULL. */
char *pb_parse_search(const PbParse *self, guint lines, const char *word, const char *pattern);

/* Whether the figures are in order, and possible for @parameter. */
gboolean pb_range_is_plausible(PbRange range, const PbParameter *parameter);
PbRange pb_range_scale(PbRange range, double factor);
/* Whether @a is within the fraction @tolerance of @b. FALSE if either is absent. */
static inline gboolean pb_is_near(double a, double b, double tolerance)
{
    return fabs(a - b) <= tolerance * fabs(b);
}
