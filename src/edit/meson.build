edit_sources = files(run_command(glob, '.', '*.c', check: true).stdout().split())
edit_deps = [datasheet_dep]
edit_lib = static_library('pb-edit', edit_sources, dependencies: edit_deps)

edit_dep = declare_dependency(
  link_with: edit_lib,
  include_directories: '.',
  dependencies: edit_deps,
)
