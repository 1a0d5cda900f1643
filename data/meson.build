# Built-in panels, patterns and examples are compiled in, so the programs need no files beside them.
resource_lines = []
foreach folder : [['panels', 'panels'], ['examples', 'examples'], ['templates', 'templates'], ['../patterns', 'patterns']]
  foreach name : run_command(glob, folder[0], '*', check: true).stdout().split()
    resource_lines += '<file alias="@1@/@2@">@0@/@2@</file>'.format(folder[0], folder[1], name)
  endforeach
endforeach
data_resources = gnome.compile_resources(
  'pb-data',
  configure_file(input: 'resources.xml.in', output: 'data.gresource.xml', configuration: {'files': '\n'.join(resource_lines)}),
  source_dir: '.',
)
data_lib = static_library('pb-data', data_resources, dependencies: glib_dep)

schemas = files(run_command(glob, '.', '*.gschema.xml', check: true).stdout().split())
compiled_schemas = gnome.compile_schemas(depend_files: schemas)
install_data(schemas, install_dir: datadir / 'glib-2.0' / 'schemas')
