cli_lib = static_library(
  'cli',
  files(
    'batch.cpp',
    'command_line.cpp',
    'help.cpp',
    'look_up.cpp',
    'main.cpp',
    'page_maker.cpp',
    'pager.cpp',
    'pages.cpp',
    'references.cpp',
    'reporter.cpp',
  ),
  kwargs: stage,
)
cli_dep = declare_dependency(link_whole: cli_lib, dependencies: support_dep)
