test_env = environment({'G_DEBUG': 'gc-friendly,fatal-warnings', 'LC_ALL': 'C.UTF-8'})

support_dep = declare_dependency(
  link_with: static_library(
    'pb-test-support',
    run_command(glob, '.', 'pb-test*.c', check: true).stdout().split(),
    dependencies: core_dep.partial_dependency(compile_args: true, includes: true),
  ),
  include_directories: 'support',
  dependencies: core_dep,
)

foreach source : run_command(glob, 'unit', 'test-*.c', check: true).stdout().split()
  name = source.split('.')[0]
  program = executable(name, 'unit' / source, dependencies: support_dep)
  test(name, program, args: '--tap', protocol: 'tap', env: test_env, timeout: 300)
endforeach

if dependency('gtk4').version().version_compare('>= 4.10')
  shared_module(
    'accessible-bounds',
    'support/accessible-bounds.c',
    dependencies: dependency('gtk4', include_type: 'system'),
    override_options: ['b_sanitize=none'],
  )
endif

foreach source : run_command(glob, 'bench', 'bench-*.c', check: true).stdout().split()
  if not source.startswith('window/')
    executable(source.split('.')[0], 'bench' / source, dependencies: support_dep)
  endif
endforeach
executable('bench-empty-window', 'bench/window/bench-empty-window.c', dependencies: gtk_dep)
executable('bench-main-window', 'bench/window/bench-main-window.c', dependencies: app_dep)

# Without Clang the targets are only compiled, which keeps them from going stale.
foreach source : run_command(glob, 'fuzz', 'fuzz-*.c', check: true).stdout().split()
  name = source.split('.')[0]
  if get_option('fuzz')
    executable(name, 'fuzz' / source, dependencies: core_dep, link_args: '-fsanitize=fuzzer')
  else
    static_library(name, 'fuzz' / source, dependencies: core_dep.partial_dependency(compile_args: true, includes: true))
  endif
endforeach
