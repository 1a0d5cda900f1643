export_sources = files(run_command(glob, '.', '*.c', check: true).stdout().split())
export_deps = [check_dep, lcms_dep]
export_lib = static_library('pb-export', export_sources, dependencies: export_deps)

export_dep = declare_dependency(
  link_with: export_lib,
  include_directories: '.',
  dependencies: export_deps,
)
