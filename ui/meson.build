ui_resources = gnome.compile_resources('pb-ui', 'ui.gresource.xml')
