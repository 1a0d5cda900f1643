base_sources = files(run_command(glob, '.', '*.c', check: true).stdout().split())
base_deps = [glib_dep]
base_lib = static_library('pb-base', base_sources, dependencies: base_deps)

base_dep = declare_dependency(
  link_with: base_lib,
  include_directories: '.',
  dependencies: base_deps,
)
