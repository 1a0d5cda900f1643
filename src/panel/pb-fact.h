/* What every statement in a panel has: where it came from, and how far it can be trusted. */
#pragma once

#include "pb-judgement.h"
#include "pb-record.h"

typedef enum {
    PB_STATUS_STATED,     /* printed in the datasheet */
    PB_STATUS_DERIVED,    /* computed from, or settled by, other printed figures */
    PB_STATUS_ASSUMED,    /* not in the datasheet; taken from common practice */
    PB_STATUS_UNREADABLE, /* printed, but wholly or partly lost */
} PbStatus;

extern const PbChoice pb_status_choices[];

struct PbFact {
    PbRecord record;
    char *source; /* the datasheet's section or page */
    PbStatus status;
    char *note;
    gboolean unreviewed; /* imported, and not yet accepted by the user */
};
PB_DECLARE_RECORD(PbFact, pb_fact)

/* The status in words, with "unreviewed" where that holds. @fact is any record derived from it. */
char *pb_fact_describe_status(gconstpointer fact);
/* Calls @visit for every fact in @record, itself included. */
void pb_fact_foreach(gpointer record, void (*visit)(PbFact *fact, gpointer data), gpointer data);

typedef enum {
    PB_PART_MIN = 1 << 0,
    PB_PART_TYP = 1 << 1,
    PB_PART_MAX = 1 << 2,
} PbPart;

/* A fact that is a range. Its properties are "min", "typ" and "max". */
struct PbLimit {
    PbFact fact;
    PbRange range;
    guint unreadable; /* PbPart: use pb_limit_lost_parts() */
    char *condition;
    /* Holds under a condition that a finished module cannot be put in, so it yields no verdict. */
    gboolean reference_only;
};
PB_DECLARE_RECORD(PbLimit, pb_limit)

/* The PbPart bits that the datasheet prints but that cannot be read. */
guint pb_limit_lost_parts(const PbLimit *self);
void pb_limit_set_range(PbLimit *self, PbRange range);
/* One part as text: the number, "?" if it is lost, or an en dash. */
PbNumberText pb_limit_format_part(const PbLimit *self, PbPart part);
/* Like pb_range_format(), with "?" for the lost parts. */
char *pb_limit_format(const PbLimit *self, const char *unit);

/* Judges @value against @limit, which may be NULL for no limit. This is the way to apply a panel's
 * limit: a lost or reference-only one yields no pass, and an assumed or unreviewed one says so. */
PbItem *pb_limit_judge(const PbLimit *limit, PbJudgement *into, const char *id, const char *label,
                       double value, const char *unit);

/* A remark, a special function or a reliability test: a name with words. */
struct PbRemark {
    PbFact fact;
    char *name;
    char *text;
};
PB_DECLARE_RECORD(PbRemark, pb_remark)
