report_sources = files(run_command(glob, '.', '*.c', check: true).stdout().split())
report_deps = [plot_dep, dependency('gdk-pixbuf-2.0', include_type: 'system')]
report_lib = static_library('pb-report', report_sources, dependencies: report_deps)

report_dep = declare_dependency(
  link_with: report_lib,
  include_directories: '.',
  dependencies: report_deps,
)
