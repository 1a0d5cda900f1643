timing_sources = files(run_command(glob, '.', '*.c', check: true).stdout().split())
timing_deps = [base_dep]
timing_lib = static_library('pb-timing', timing_sources, dependencies: timing_deps)

timing_dep = declare_dependency(
  link_with: timing_lib,
  include_directories: '.',
  dependencies: timing_deps,
)
