pattern_sources = files(run_command(glob, '.', '*.c', check: true).stdout().split())
pattern_deps = [base_dep]
pattern_lib = static_library('pb-pattern', pattern_sources, dependencies: pattern_deps)

pattern_dep = declare_dependency(
  link_with: pattern_lib,
  include_directories: '.',
  dependencies: pattern_deps,
)
