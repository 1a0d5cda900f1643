/* What an import knows about a fact beyond the fact itself. Only the doubt is stored in a panel
 * file: an unreviewed fact with a note is a doubtful one. */
#pragma once

#include "pb-fact.h"

typedef struct {
    int page;              /* from 0 */
    double x0, y0, x1, y1; /* in fractions of a PDF's page */
    int first_line;        /* in a text file, from 1; 0 in a PDF */
    int last_line;
} PbPlace;

/* @fact is any record derived from PbFact. Each getter gives NULL when there is nothing. */
void pb_fact_set_place(gpointer fact, const PbPlace *place);
const PbPlace *pb_fact_get_place(gpointer fact);

/* Records the arithmetic that bears the fact out, as a sentence. */
void pb_fact_confirm(gpointer fact, const char *format, ...) G_GNUC_PRINTF(2, 3);
const char *pb_fact_get_proof(gpointer fact);

/* Adds a sentence to the fact's note. */
void pb_fact_doubt(gpointer fact, const char *format, ...) G_GNUC_PRINTF(2, 3);

static inline gboolean pb_fact_is_doubtful(gconstpointer fact)
{
    return ((const PbFact *)fact)->unreviewed && ((const PbFact *)fact)->note != NULL;
}
