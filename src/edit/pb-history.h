/* Changes to records, in steps that can be undone. A step is undone in place, so a record stays
 * the same object for as long as anything shows it. */
#pragma once

#include "pb-field-text.h"

enum {
    PB_HISTORY_MAX_STEPS = 1000
};

typedef struct {
    gpointer record; /* what the user was working on */
    const PbField *field;
    guint place;       /* the caller's own mark of where that was */
    gboolean reshapes; /* whether records come, go or move */
    GPtrArray *changes;
} PbStep;

typedef struct PbHistory PbHistory;

PbHistory *pb_history_new(void);
void pb_history_free(PbHistory *self);

/* Starts a step. With @typing, a last step that was typing in the same field and has not been
 * sealed is taken back first: all of a word is one step, and its beginnings leave no trace. */
void pb_history_begin(PbHistory *self, gpointer record, const PbField *field, guint place,
                      gboolean typing);
/* Ends the step, and returns it unless it changed nothing. */
const PbStep *pb_history_end(PbHistory *self);
void pb_history_seal(PbHistory *self);

/* Each makes a change, within a step. */
void pb_history_set(PbHistory *self, gpointer record, const PbField *field, const GValue *value);
void pb_history_reject(PbHistory *self, gpointer record, const PbField *field, const char *text,
                       const char *reason);
/* Removes @removed items of @list at @position, and puts @item there unless it is NULL. */
void pb_history_splice(PbHistory *self, PbList *list, guint position, guint removed, gpointer item);

gboolean pb_history_can_undo(const PbHistory *self);
gboolean pb_history_can_redo(const PbHistory *self);
/* Each returns the step, or NULL if there is none. */
const PbStep *pb_history_undo(PbHistory *self);
const PbStep *pb_history_redo(PbHistory *self);
