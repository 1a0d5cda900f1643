panel_sources = files(run_command(glob, '.', '*.c', check: true).stdout().split())
panel_deps = [color_dep, timing_dep, edid_dep]
panel_lib = static_library('pb-panel', panel_sources, dependencies: panel_deps)

panel_dep = declare_dependency(
  link_with: panel_lib,
  include_directories: '.',
  dependencies: panel_deps,
)
