#include "pb-history.h"

typedef enum {
    CHANGE_VALUE,
    CHANGE_REJECTED,
    CHANGE_ITEM,
} ChangeKind;

/* Holds the state that is not in force, so doing, undoing and redoing are all one swap. */
typedef struct {
    ChangeKind kind;
    gpointer target; /* a record, or the list of an item */
    const PbField *field;
    GValue value;
    GStrv rejected;
    guint position;
    gpointer item; /* NULL while it is in the list */
} Change;

struct PbHistory {
    GPtrArray *steps;
    guint done;
    PbStep *open;
    gboolean typing; /* whether the last step can still be typed on */
};

static void free_change(gpointer data)
{
    Change *change = data;
    g_object_unref(change->target);
    g_value_unset(&change->value);
    g_strfreev(change->rejected);
    g_clear_object(&change->item);
    g_free(change);
}

static void free_step(gpointer data)
{
    PbStep *step = data;
    g_object_unref(step->record);
    g_ptr_array_unref(step->changes);
    g_free(step);
}

PbHistory *pb_history_new(void)
{
    PbHistory *self = g_new0(PbHistory, 1);
    self->steps = g_ptr_array_new_with_free_func(free_step);
    return self;
}

void pb_history_free(PbHistory *self)
{
    g_ptr_array_unref(self->steps);
    g_free(self);
}

static void swap(Change *change)
{
    if (change->kind == CHANGE_VALUE) {
        GValue present = G_VALUE_INIT;
        g_object_get_property(change->target, change->field->key, &present);
        g_object_set_property(change->target, change->field->key, &change->value);
        g_value_unset(&change->value);
        change->value = present;
    } else if (change->kind == CHANGE_REJECTED) {
        change->rejected = pb_field_swap_rejected(change->target, change->field, change->rejected);
    } else if (change->item != NULL) {
        pb_list_insert(change->target, change->position, g_steal_pointer(&change->item));
    } else {
        change->item = g_object_ref(pb_list_at(change->target, change->position));
        pb_list_remove(change->target, change->position);
    }
}

static void make(PbHistory *self, Change change)
{
    Change *kept = g_memdup2(&change, sizeof change);
    g_object_ref(kept->target);
    g_ptr_array_add(self->open->changes, kept);
    self->open->reshapes |= change.field == NULL || pb_field_nests(change.field);
    swap(kept);
}

void pb_history_begin(PbHistory *self, gpointer record, const PbField *field, guint place,
                      gboolean typing)
{
    g_return_if_fail(self->open == NULL);

    self->open = g_new0(PbStep, 1);
    *self->open = (PbStep){g_object_ref(record), field, place,
                           .changes = g_ptr_array_new_with_free_func(free_change)};
    const PbStep *last = self->typing ? self->steps->pdata[self->done - 1] : NULL;
    if (typing && last != NULL && last->record == record && last->field == field) {
        pb_history_undo(self);
        g_ptr_array_set_size(self->steps, (int)self->done);
    }
    self->typing = typing;
}

const PbStep *pb_history_end(PbHistory *self)
{
    PbStep *step = g_steal_pointer(&self->open);
    if (step->changes->len == 0) {
        free_step(step);
        self->typing = FALSE;
        return NULL;
    }
    g_ptr_array_set_size(self->steps, (int)self->done);
    if (self->steps->len == PB_HISTORY_MAX_STEPS)
        g_ptr_array_remove_index(self->steps, 0);
    g_ptr_array_add(self->steps, step);
    self->done = self->steps->len;
    return step;
}

void pb_history_seal(PbHistory *self)
{
    self->typing = FALSE;
}

void pb_history_set(PbHistory *self, gpointer record, const PbField *field, const GValue *value)
{
    g_auto(GValue) present = G_VALUE_INIT;
    g_object_get_property(record, field->key, &present);
    GParamSpec *spec = g_object_class_find_property(G_OBJECT_GET_CLASS(record), field->key);
    if (g_param_values_cmp(spec, &present, value) == 0)
        return;
    Change change = {CHANGE_VALUE, record, field};
    g_value_copy(value, g_value_init(&change.value, G_VALUE_TYPE(value)));
    make(self, change);
}

void pb_history_reject(PbHistory *self, gpointer record, const PbField *field, const char *text,
                       const char *reason)
{
    const char *pair[] = {text, reason, NULL};
    if (text != NULL || pb_field_get_rejected(record, field) != NULL)
        make(self, (Change){CHANGE_REJECTED, record, field,
                            .rejected = text != NULL ? g_strdupv((char **)pair) : NULL});
}

void pb_history_splice(PbHistory *self, PbList *list, guint position, guint removed, gpointer item)
{
    g_return_if_fail(position + removed <= pb_list_length(list));

    for (guint i = 0; i < removed; i++)
        make(self, (Change){CHANGE_ITEM, list, .position = position});
    if (item != NULL)
        make(self, (Change){CHANGE_ITEM, list, .position = position, .item = g_object_ref(item)});
}

gboolean pb_history_can_undo(const PbHistory *self)
{
    return self->done > 0;
}

gboolean pb_history_can_redo(const PbHistory *self)
{
    return self->done < self->steps->len;
}

const PbStep *pb_history_undo(PbHistory *self)
{
    if (!pb_history_can_undo(self))
        return NULL;
    self->typing = FALSE;
    const PbStep *step = self->steps->pdata[--self->done];
    for (guint i = step->changes->len; i > 0; i--)
        swap(step->changes->pdata[i - 1]);
    return step;
}

const PbStep *pb_history_redo(PbHistory *self)
{
    if (!pb_history_can_redo(self))
        return NULL;
    const PbStep *step = self->steps->pdata[self->done++];
    for (guint i = 0; i < step->changes->len; i++)
        swap(step->changes->pdata[i]);
    return step;
}
