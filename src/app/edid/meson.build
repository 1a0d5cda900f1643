# Without these, attached displays are found through the kernel alone.
randr_deps = [
  dependency('gtk4-x11', required: false, include_type: 'system'),
  dependency('xrandr', required: false, include_type: 'system'),
  dependency('x11', required: false, include_type: 'system'),
  dependency('cairo-xlib', required: false, include_type: 'system'),
]
if randr_deps[0].found() and randr_deps[1].found() and randr_deps[2].found() and randr_deps[3].found()
  app_deps += declare_dependency(compile_args: '-DPB_HAVE_RANDR', dependencies: randr_deps)
endif
