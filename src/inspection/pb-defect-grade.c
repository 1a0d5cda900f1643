#include "pb-defect-grade.h"

#include "pb-text.h"

#include <glib/gi18n.h>

typedef enum {
    MATCH_NO,
    MATCH_UNKNOWN, /* it turns on a size or a zone that is not known */
    MATCH_YES,
} Match;

typedef struct {
    const PbGrading *grading;
    PbArea area;
    GPtrArray *defects;
    GString *broken;
    GString *open;
    GString *caveats;
} Trial;

static gboolean are_touching_dots(const PbDefect *a, const PbDefect *b)
{
    return pb_defect_kind_count_dots(a->kind) > 0 && pb_defect_kind_count_dots(b->kind) > 0 &&
           a->kind / 3 == b->kind / 3 && ABS(a->x - b->x) <= 1 && ABS(a->y - b->y) <= 1;
}

/* Dots that were marked one by one but touch are a pair or a triple, which grades allow fewer of.
 * Past three, each further dot counts as a triple of its own. */
static GPtrArray *join_dots(PbList *defects)
{
    GPtrArray *joined = g_ptr_array_new_with_free_func(g_object_unref);
    g_autoptr(GPtrArray) left = g_ptr_array_new();
    PB_LIST_FOREACH (PbDefect, defect, defects)
        g_ptr_array_add(left, defect);
    while (left->len > 0) {
        g_autoptr(GPtrArray) cluster = g_ptr_array_new();
        g_ptr_array_add(cluster, g_ptr_array_remove_index(left, 0));
        int dots = 0;
        for (guint i = 0; i < cluster->len; i++) {
            dots += pb_defect_kind_count_dots(((PbDefect *)cluster->pdata[i])->kind);
            for (guint k = left->len; k-- > 0;) {
                if (are_touching_dots(cluster->pdata[i], left->pdata[k]))
                    g_ptr_array_add(cluster, g_ptr_array_remove_index(left, k));
            }
        }
        PbDefect *first = cluster->pdata[0];
        if (cluster->len == 1) {
            g_ptr_array_add(joined, g_object_ref(first));
            continue;
        }
        PbDefectKind kind = (PbDefectKind)((int)first->kind / 3 * 3 + MIN(dots, 3) - 1);
        for (int i = MAX(dots - 2, 1); i > 0; i--)
            g_ptr_array_add(joined, pb_defect_new(kind, first->x, first->y));
    }
    return joined;
}

static Match match_band(double size, double over, double to)
{
    if (isnan(over) && isnan(to))
        return MATCH_YES;
    if (isnan(size))
        return MATCH_UNKNOWN;
    gboolean is_small = pb_range_contains((PbRange){NAN, NAN, over}, size) && !isnan(over);
    return !is_small && pb_range_contains((PbRange){NAN, NAN, to}, size) ? MATCH_YES : MATCH_NO;
}

/* The size of a spot is its mean diameter, so an oblong one counts as more than its width. */
static double graded_size(const PbDefect *defect)
{
    gboolean oblong =
        !pb_defect_kind_has_length(defect->kind) && defect->length_mm > defect->size_mm;
    return oblong ? (defect->size_mm + defect->length_mm) / 2 : defect->size_mm;
}

static Match match_rule(const Trial *trial, const PbDefectRule *rule, const PbDefect *defect)
{
    if ((rule->defects & (1U << defect->kind)) == 0)
        return MATCH_NO;
    Match size = match_band(graded_size(defect), rule->size_over_mm, rule->size_to_mm);
    Match length = match_band(defect->length_mm, rule->length_over_mm, rule->length_to_mm);
    Match match = MIN(size, length);
    PbZone zone = pb_defect_zone(defect, trial->area, trial->grading);
    if (rule->zone == PB_ZONE_ANY || rule->zone == zone)
        return match;
    return zone == PB_ZONE_ANY ? MIN(match, MATCH_UNKNOWN) : MATCH_NO;
}

G_GNUC_PRINTF(3, 4)
static void add_reason(GString *reasons, const PbDefectRule *rule, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    g_autofree char *cause = g_strdup_vprintf(format, args);
    va_end(args);
    g_autofree char *subject = pb_defect_rule_describe_subject(rule);
    g_autofree char *text = g_strdup_printf("%s: %s", subject, cause);
    pb_text_append_item(reasons, " ", text);
}

static void check_distance(Trial *trial, const PbDefectRule *rule, const GPtrArray *counted)
{
    if (isnan(rule->min_distance_mm) || counted->len < 2)
        return;
    if (isnan(trial->area.width_mm)) {
        add_reason(trial->open, rule, _("the distance is unknown without the active area."));
        return;
    }
    double least = INFINITY;
    for (guint i = 0; i < counted->len; i++) {
        for (guint k = 0; k < i; k++)
            least = fmin(least,
                         pb_defect_distance_mm(counted->pdata[i], counted->pdata[k], trial->area));
    }
    if (!pb_range_contains((PbRange){rule->min_distance_mm, NAN, NAN}, least))
        add_reason(trial->broken, rule, _("%s mm apart, and at least %s mm is required."),
                   pb_number(floor(least * 100) / 100, 2).text,
                   pb_number(rule->min_distance_mm, 3).text);
}

static void apply_rule(Trial *trial, const PbDefectRule *rule)
{
    g_autoptr(GPtrArray) counted = g_ptr_array_new();
    for (guint i = 0; i < trial->defects->len; i++) {
        if (match_rule(trial, rule, trial->defects->pdata[i]) == MATCH_YES)
            g_ptr_array_add(counted, trial->defects->pdata[i]);
    }
    if (counted->len == 0)
        return;
    if (rule->fact.status == PB_STATUS_ASSUMED)
        add_reason(trial->caveats, rule, _("the rule is assumed."));
    if (rule->max_count != PB_ABSENT && counted->len > (guint)rule->max_count)
        add_reason(trial->broken, rule, _("%u found, %d allowed."), counted->len, rule->max_count);
    else if (rule->fact.status == PB_STATUS_UNREADABLE)
        add_reason(trial->open, rule, _("the rule cannot be read in the datasheet."));
    else if (rule->max_count == PB_ABSENT && !rule->ignored &&
             (rule->text != NULL || isnan(rule->min_distance_mm)))
        add_reason(trial->open, rule, _("to be judged by eye. %s"), rule->text ? rule->text : "");
    check_distance(trial, rule, counted);
}

/* A defect that no rule speaks of is not thereby allowed. */
static void check_covered(Trial *trial, const PbGrade *grade, const PbDefect *defect)
{
    gboolean covered = FALSE;
    gboolean unknown = FALSE;
    PB_LIST_FOREACH (PbDefectRule, rule, grade->rules) {
        Match match = match_rule(trial, rule, defect);
        covered |= match == MATCH_YES;
        unknown |= match == MATCH_UNKNOWN;
    }
    if (covered && !unknown)
        return;
    g_autofree char *name = pb_defect_describe(defect);
    g_autofree char *text = g_strdup_printf(
        unknown ? _("%s: its size or zone is needed.") : _("%s: no rule covers it."), name);
    if (strstr(trial->open->str, text) == NULL)
        pb_text_append_item(trial->open, " ", text);
}

static void clear_trial(gpointer data)
{
    g_free(((PbGradeTrial *)data)->reason);
}

GArray *pb_grade_defects(PbList *defects, const PbGrading *grading, PbArea area)
{
    GArray *trials = g_array_new(FALSE, FALSE, sizeof(PbGradeTrial));
    g_array_set_clear_func(trials, clear_trial);
    g_autoptr(GPtrArray) joined = join_dots(defects);
    PB_LIST_FOREACH (PbGrade, grade, grading->grades) {
        g_autoptr(GString) broken = g_string_new(NULL);
        g_autoptr(GString) open = g_string_new(NULL);
        g_autoptr(GString) caveats = g_string_new(NULL);
        Trial trial = {grading, area, joined, broken, open, caveats};
        PB_LIST_FOREACH (PbDefectRule, rule, grade->rules)
            apply_rule(&trial, rule);
        for (guint i = 0; i < joined->len; i++)
            check_covered(&trial, grade, joined->pdata[i]);

        PbGradeTrial result = {grade, PB_ITEM_PASS, NULL};
        if (broken->len > 0 || open->len > 0)
            result.verdict = broken->len > 0 ? PB_ITEM_FAIL : PB_ITEM_NOT_MEASURED;
        GString *reason = broken->len > 0 ? broken : open;
        pb_text_append_item(reason, " ", caveats->str);
        result.reason = reason->len > 0 ? g_strdup(g_strchomp(reason->str)) : NULL;
        g_array_append_val(trials, result);
    }
    return trials;
}

const PbGrade *pb_grade_trials_best(const GArray *trials)
{
    for (guint i = 0; i < trials->len; i++) {
        if (g_array_index(trials, PbGradeTrial, i).verdict == PB_ITEM_PASS)
            return g_array_index(trials, PbGradeTrial, i).grade;
    }
    return NULL;
}

PbItemVerdict pb_grade_trials_judge(const GArray *trials, const char *required)
{
    PbItemVerdict verdict = trials->len > 0 ? PB_ITEM_FAIL : PB_ITEM_NOT_MEASURED;
    for (guint i = 0; i < trials->len; i++) {
        const PbGradeTrial *trial = &g_array_index(trials, PbGradeTrial, i);
        if (trial->verdict != PB_ITEM_FAIL && verdict != PB_ITEM_PASS)
            verdict = trial->verdict;
        if (pb_text_equal(trial->grade->name, required))
            return verdict;
    }
    return required == NULL ? verdict : PB_ITEM_NOT_MEASURED;
}

PbGrade *pb_grading_find(const PbGrading *grading, const char *name)
{
    PB_LIST_FOREACH (PbGrade, grade, grading != NULL ? grading->grades : NULL) {
        if (pb_text_equal(grade->name, name))
            return grade;
    }
    return NULL;
}
