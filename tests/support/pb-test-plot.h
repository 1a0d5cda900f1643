#pragma once

#include "pb-plot.h"

/* Draws @plot at its own height for widths from the least to 1920, and at 1920 × 1080, and fails if
 * it has no labels, or any overlap or leave the canvas. With $PANELBENCH_TEST_PICTURES set to a
 * folder, light and dark pictures called after @name are left there. */
void pb_test_check_plot(PbPlot *plot, const char *name);

/* Whether a label of the last drawing contains @text. */
gboolean pb_test_plot_has_label(PbPlot *plot, const char *text);
