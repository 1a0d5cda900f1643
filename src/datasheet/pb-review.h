/* The unreviewed facts of a panel, as a list to go through. */
#pragma once

#include "pb-evidence.h"
#include "pb-panel.h"

typedef struct {
    char *key; /* the same for the same fact in another import of the datasheet */
    char *label;
    const char *group; /* translated; "Doubtful" for one that was */
    const char *unit;  /* NULL unless the fact is a PbLimit with figures */
    PbFact *fact;      /* borrowed from the panel */
    gboolean left_out;
} PbReviewItem;

/* An array of PbReviewItem: the doubtful ones, then the others in the order of a spec sheet. */
GPtrArray *pb_review_list(const PbPanel *panel);
guint pb_review_count_doubtful(const PbPanel *panel);

/* The fact as text: "3 / 3.3 / 3.6 V". */
char *pb_review_item_format(const PbReviewItem *item);

/* Gives the facts of @items the places and proofs that they have in @imported. */
void pb_review_take_evidence(GPtrArray *items, const PbPanel *imported);

/* Sets min, typ and max from @texts as typed, an empty one being absent. A changed fact loses its
 * proof and is no longer derived. On failure nothing changes. */
gboolean pb_review_item_correct(PbReviewItem *item, const char *const texts[3], GError **error);
/* An accepted fact loses its doubt, which the user has now answered. */
void pb_review_item_accept(PbReviewItem *item);
gboolean pb_review_item_is_removable(const PbReviewItem *item);
/* A copy of @panel without the facts of the @items that are left out. */
PbPanel *pb_review_conclude(PbPanel *panel, const GPtrArray *items);

/* Label, value, source and doubt of each item. */
PbTable *pb_review_to_table(const GPtrArray *items);
