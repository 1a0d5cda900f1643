app_sources = []
foreach name : run_command(glob, '.', '*.c', check: true).stdout().split()
  if name != 'main.c'
    app_sources += files(name)
  endif
endforeach
app_deps = [gtk_dep]
foreach view : ['edid', 'patterns']
  if fs.exists(view / 'meson.build')
    subdir(view)
  endif
endforeach

app_dep = declare_dependency(
  link_whole: static_library(
    'pb-app',
    app_sources,
    ui_resources,
    dependencies: [app_deps, core_dep.partial_dependency(compile_args: true, includes: true)],
  ),
  include_directories: '.',
  dependencies: [app_deps, core_dep],
)

panelbench = executable(
  'panelbench',
  'main.c',
  dependencies: app_dep,
  link_depends: compiled_schemas,
  install: true,
)
