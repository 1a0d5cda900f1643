datasheet_sources = files(
  'pb-evidence.c',
  'pb-import-batch.c',
  'pb-import.c',
  'pb-parse.c',
  'pb-pdf.c',
  'pb-pin-count.c',
  'pb-pin-names.c',
  'pb-read-color.c',
  'pb-read-edid.c',
  'pb-read-geometry.c',
  'pb-read-identity.c',
  'pb-read-interface.c',
  'pb-read-pins.c',
  'pb-read-sequence.c',
  'pb-read-timing.c',
  'pb-read-values.c',
  'pb-review.c',
  'pb-rows-columns.c',
  'pb-rows-listed.c',
  'pb-rows.c',
  'pb-scan.c',
  'pb-sections.c',
  'pb-terms.c',
  'pb-transcript-marks.c',
  'pb-transcript-text.c',
  'pb-transcript-words.c',
  'pb-transcript.c',
)
datasheet_deps = [check_dep]
datasheet_lib = static_library('pb-datasheet', datasheet_sources, dependencies: datasheet_deps)

datasheet_dep = declare_dependency(
  link_with: datasheet_lib,
  include_directories: '.',
  dependencies: datasheet_deps,
)
