cli_lib = static_library(
  'cli',
  files(
    'command_line.cpp',
    'main.cpp',
    'page_maker.cpp',
    'pages.cpp',
  ),
  kwargs: stage,
)
cli_dep = declare_dependency(link_whole: cli_lib, dependencies: manuals_dep)
