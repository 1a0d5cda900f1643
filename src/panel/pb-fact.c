#include "pb-fact.h"

#include <glib/gi18n.h>

const PbChoice pb_status_choices[] = {
    {"stated", N_("stated")},
    {"derived", N_("derived")},
    {"assumed", N_("assumed")},
    {"unreadable", N_("unreadable")},
    {NULL},
};

static const PbField fact_fields[] = {
    PB_FIELD(PbFact, source, STRING, N_("Source")),
    PB_FIELD(PbFact, status, CHOICE, N_("Status"), .choices = pb_status_choices),
    PB_FIELD(PbFact, note, STRING, N_("Note")),
    PB_FIELD(PbFact, unreviewed, BOOL, N_("Unreviewed")),
    {NULL},
};
PB_DEFINE_RECORD(PbFact, pb_fact, pb_record, fact_fields, NULL)

char *pb_fact_describe_status(gconstpointer fact)
{
    const PbFact *self = fact;
    const char *status = _(pb_status_choices[self->status].label);
    if (!self->unreviewed)
        return g_strdup(status);
    if (self->status == PB_STATUS_STATED)
        return g_strdup(_("unreviewed"));
    return g_strjoin(", ", status, _("unreviewed"), NULL);
}

void pb_fact_foreach(gpointer record, void (*visit)(PbFact *fact, gpointer data), gpointer data)
{
    if (record == NULL)
        return;
    if (G_TYPE_CHECK_INSTANCE_TYPE(record, pb_fact_get_type()))
        visit(record, data);
    const GPtrArray *fields = pb_record_fields(G_OBJECT_TYPE(record));
    for (guint i = 0; i < fields->len; i++) {
        const PbField *field = fields->pdata[i];
        gpointer *member = pb_record_member(record, field);
        if (field->kind == PB_FIELD_RECORD)
            pb_fact_foreach(*member, visit, data);
        PB_LIST_FOREACH (PbRecord, item, field->kind == PB_FIELD_LIST ? *member : NULL)
            pb_fact_foreach(item, visit, data);
    }
}

static const PbChoice part_choices[] = {
    {"min", N_("Min")},
    {"typ", N_("Typ")},
    {"max", N_("Max")},
    {NULL},
};

static guint given_parts(PbRange range)
{
    return (isnan(range.min) ? 0U : PB_PART_MIN) | (isnan(range.typ) ? 0U : PB_PART_TYP) |
           (isnan(range.max) ? 0U : PB_PART_MAX);
}

static gboolean check_limit(gpointer record, GError **error)
{
    const PbLimit *self = record;
    if (self->unreadable & given_parts(self->range))
        return pb_record_fail(error, ".unreadable", _("names a part that has a figure"));
    if (self->unreadable != 0 && self->fact.status != PB_STATUS_UNREADABLE)
        return pb_record_fail(error, ".status", _("must be “unreadable” when a part is"));
    return TRUE;
}

static const PbField limit_fields[] = {
    PB_FIELD_AS(PbLimit, range.min, "min", NUMBER, N_("Min")),
    PB_FIELD_AS(PbLimit, range.typ, "typ", NUMBER, N_("Typ")),
    PB_FIELD_AS(PbLimit, range.max, "max", NUMBER, N_("Max")),
    PB_FIELD(PbLimit, unreadable, FLAGS, N_("Unreadable parts"), .choices = part_choices),
    PB_FIELD(PbLimit, condition, STRING, N_("Condition")),
    PB_FIELD(PbLimit, reference_only, BOOL, N_("For reference only")),
    {NULL},
};
PB_DEFINE_RECORD(PbLimit, pb_limit, pb_fact, limit_fields, check_limit)

guint pb_limit_lost_parts(const PbLimit *self)
{
    if (self->fact.status != PB_STATUS_UNREADABLE || self->unreadable != 0)
        return self->unreadable;
    return (PB_PART_MIN | PB_PART_TYP | PB_PART_MAX) & ~given_parts(self->range);
}

void pb_limit_set_range(PbLimit *self, PbRange range)
{
    g_object_set(self, "min", range.min, "typ", range.typ, "max", range.max, NULL);
}

PbNumberText pb_limit_format_part(const PbLimit *self, PbPart part)
{
    if (pb_limit_lost_parts(self) & part)
        return (PbNumberText){"?"};
    if (part == PB_PART_TYP)
        return pb_number(self->range.typ, 6);
    return pb_number(part == PB_PART_MIN ? self->range.min : self->range.max, 6);
}

char *pb_limit_format(const PbLimit *self, const char *unit)
{
    if (pb_limit_lost_parts(self) == 0)
        return pb_range_format(self->range, unit);
    if (pb_range_is_empty(self->range))
        return g_strdup("?");
    return g_strchomp(
        g_strdup_printf("%s / %s / %s %s", pb_limit_format_part(self, PB_PART_MIN).text,
                        pb_limit_format_part(self, PB_PART_TYP).text,
                        pb_limit_format_part(self, PB_PART_MAX).text, unit != NULL ? unit : ""));
}

PbItem *pb_limit_judge(const PbLimit *limit, PbJudgement *into, const char *id, const char *label,
                       double value, const char *unit)
{
    PbItem *item =
        pb_judgement_add(into, id, label, value, unit, limit ? limit->range : PB_RANGE_NONE);
    if (limit == NULL)
        return item;

    if (limit->reference_only && item->verdict != PB_ITEM_INFO) {
        item->verdict = PB_ITEM_NOT_MEASURED;
        pb_item_add_note(item, _("The limit holds under another condition: %s."),
                         limit->condition != NULL ? limit->condition : _("see the datasheet"));
    } else if (pb_limit_lost_parts(limit) & (PB_PART_MIN | PB_PART_MAX)) {
        /* Breaking the side that can be read is a failure whatever the other side says. */
        if (item->verdict != PB_ITEM_FAIL)
            item->verdict = PB_ITEM_NOT_MEASURED;
        if (!pb_range_has_limits(limit->range))
            item->expected = g_strdup("?");
        pb_item_add_note(item, "%s", _("A limit cannot be read in the datasheet."));
    } else if (limit->fact.status == PB_STATUS_ASSUMED && item->verdict != PB_ITEM_INFO) {
        pb_item_add_note(item, "%s", _("The limit is assumed."));
    }
    if (limit->fact.unreviewed && item->verdict != PB_ITEM_INFO)
        pb_item_add_note(item, "%s", _("The limit is imported and unreviewed."));
    return item;
}

static const PbField remark_fields[] = {
    PB_FIELD(PbRemark, name, STRING, N_("Name"), .required = TRUE),
    PB_FIELD(PbRemark, text, STRING, N_("Text")),
    {NULL},
};
PB_DEFINE_RECORD(PbRemark, pb_remark, pb_fact, remark_fields, NULL)
