check_sources = files(run_command(glob, '.', '*.c', check: true).stdout().split())
check_deps = [panel_dep, pattern_dep, capture_dep]
check_lib = static_library('pb-check', check_sources, dependencies: check_deps)

check_dep = declare_dependency(
  link_with: check_lib,
  include_directories: '.',
  dependencies: check_deps,
)
