inspection_sources = files(
  'pb-average.c',
  'pb-defect-grade.c',
  'pb-defect-table.c',
  'pb-defect.c',
  'pb-figure.c',
  'pb-history.c',
  'pb-inspection-output.c',
  'pb-inspection.c',
  'pb-lot-output.c',
  'pb-lot.c',
  'pb-meter-simulated.c',
  'pb-meter-spotread.c',
  'pb-meter.c',
  'pb-outcome.c',
  'pb-plan.c',
  'pb-reading.c',
  'pb-readings-columns.c',
  'pb-readings-table.c',
  'pb-readings-ti3.c',
  'pb-readings.c',
  'pb-row-filter.c',
  'pb-slot.c',
  'pb-spec-take.c',
  'pb-spec.c',
  'pb-unit.c',
)
inspection_deps = [check_dep, lcms_dep]
inspection_lib = static_library('pb-inspection', inspection_sources, dependencies: inspection_deps)

inspection_dep = declare_dependency(
  link_with: inspection_lib,
  include_directories: '.',
  dependencies: inspection_deps,
)
