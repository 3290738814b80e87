man_lib = static_library(
  'man',
  files(
    'blocks.cpp',
    'margins.cpp',
    'next_line.cpp',
    'parser.cpp',
    'statements.cpp',
    'title.cpp',
    'validator.cpp',
  ),
  kwargs: stage,
)
man_dep = declare_dependency(link_with: man_lib, dependencies: roff_dep)
