pattern_sources = files(run_command(glob, '.', '*.c', check: true).stdout().split())
pattern_deps = [base_dep, dependency('libpng', include_type: 'system'), dependency('gdk-pixbuf-2.0', include_type: 'system')]
pattern_lib = static_library('pb-pattern', pattern_sources, dependencies: pattern_deps)

pattern_dep = declare_dependency(
  link_with: pattern_lib,
  include_directories: '.',
  dependencies: pattern_deps,
)
