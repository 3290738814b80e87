man_lib = static_library(
  'man',
  files(
    'blocks.cpp',
    'checks.cpp',
    'margins.cpp',
    'normalise.cpp',
    'parser.cpp',
    'statements.cpp',
  ),
  kwargs: stage,
)
man_dep = declare_dependency(link_with: man_lib, dependencies: roff_dep)
