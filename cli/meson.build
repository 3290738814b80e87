cli_lib = static_library(
  'cli',
  files(
    'batch.cpp',
    'command.cpp',
    'command_line.cpp',
    'environment.cpp',
    'flag_values.cpp',
    'help.cpp',
    'main.cpp',
    'output.cpp',
    'output_options.cpp',
    'page_maker.cpp',
    'pager.cpp',
    'pager_process.cpp',
    'pages.cpp',
    'references.cpp',
    'reporter.cpp',
    'shell_words.cpp',
    'work_file.cpp',
  ),
  kwargs: stage,
)
cli_dep = declare_dependency(link_whole: cli_lib, dependencies: api_dep)
