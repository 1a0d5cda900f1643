capture_sources = files(run_command(glob, '.', '*.c', check: true).stdout().split())
capture_deps = [base_dep, dependency('fftw3', include_type: 'system')]
capture_lib = static_library('pb-capture', capture_sources, dependencies: capture_deps)

capture_dep = declare_dependency(
  link_with: capture_lib,
  include_directories: '.',
  dependencies: capture_deps,
)
