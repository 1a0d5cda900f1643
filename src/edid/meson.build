edid_sources = files(run_command(glob, '.', '*.c', check: true).stdout().split())
edid_deps = [color_dep, timing_dep]
edid_lib = static_library('pb-edid', edid_sources, dependencies: edid_deps)

edid_dep = declare_dependency(
  link_with: edid_lib,
  include_directories: '.',
  dependencies: edid_deps,
)
