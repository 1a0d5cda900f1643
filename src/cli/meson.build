cli_sources = files(run_command(glob, '.', '*.c', check: true).stdout().split())

panelbench_cli = executable(
  'panelbench-cli',
  cli_sources,
  dependencies: core_dep,
  install: true,
)
