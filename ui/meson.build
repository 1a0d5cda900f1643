ui_lines = []
foreach pattern : ['*.ui', '*.css', '*.svg']
  foreach name : run_command(glob, '.', pattern, check: true).stdout().split()
    # GTK looks for an application's icons in a place of its own.
    place = name.startswith('icons/') ? name : 'ui' / name
    ui_lines += '<file alias="@0@">@1@</file>'.format(place, name)
  endforeach
endforeach
ui_resources = gnome.compile_resources(
  'pb-ui',
  configure_file(input: '../data/resources.xml.in', output: 'ui.gresource.xml', configuration: {'files': '\n'.join(ui_lines)}),
  source_dir: '.',
)
