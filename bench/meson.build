executable(
  'stages',
  files('allocations.cpp', 'stages.cpp', 'workbench.cpp'),
  implicit_include_directories: false,
  dependencies: [api_dep, dependency('benchmark')],
  link_args: quick_start + ['-Wl,--wrap=malloc,--wrap=realloc'],
)
