/* One measure's figure, computed from an inspection's readings and judged. */
#pragma once

#include "pb-average.h"

/* Adds the item of @measure to @judgement, and returns whether its value is sound: complete and
 * not in doubt. An item that the datasheet lacks is added only if it has a value. */
gboolean pb_figure_judge(const PbInspection *inspection, const PbMeasure *measure,
                         PbJudgement *judgement);
