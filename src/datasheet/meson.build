datasheet_sources = files(run_command(glob, '.', '*.c', check: true).stdout().split())
datasheet_deps = [check_dep]
datasheet_lib = static_library('pb-datasheet', datasheet_sources, dependencies: datasheet_deps)

datasheet_dep = declare_dependency(
  link_with: datasheet_lib,
  include_directories: '.',
  dependencies: datasheet_deps,
)
