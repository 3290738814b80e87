support_lib = static_library(
  'support',
  files('environment.cpp', 'files.cpp', 'flags.cpp', 'pager.cpp', 'shell_words.cpp', 'threads.cpp'),
  kwargs: stage,
)
support_dep = declare_dependency(link_with: support_lib, dependencies: api_dep)
