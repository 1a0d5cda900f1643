#pragma once

#include "pb-document.h"
#include "pb-inspection.h"

/* The report of one unit. */
PbDocument *pb_inspection_report_new(const PbInspection *inspection);
/* The report of one or more PbUnit, with a chapter for each model among them. */
PbDocument *pb_lot_report_new(const GPtrArray *units);
