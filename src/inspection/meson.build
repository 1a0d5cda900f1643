inspection_sources = files(run_command(glob, '.', '*.c', check: true).stdout().split())
inspection_deps = [check_dep, lcms_dep]
inspection_lib = static_library('pb-inspection', inspection_sources, dependencies: inspection_deps)

inspection_dep = declare_dependency(
  link_with: inspection_lib,
  include_directories: '.',
  dependencies: inspection_deps,
)
