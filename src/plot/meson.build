plot_sources = files(run_command(glob, '.', '*.c', check: true).stdout().split())
plot_deps = [inspection_dep, cairo_dep]
plot_lib = static_library('pb-plot', plot_sources, dependencies: plot_deps)

plot_dep = declare_dependency(
  link_with: plot_lib,
  include_directories: '.',
  dependencies: plot_deps,
)
