support_lib = static_library(
  'support',
  files('files.cpp', 'flags.cpp', 'pager.cpp', 'threads.cpp', 'words.cpp'),
  kwargs: stage,
)
support_dep = declare_dependency(link_with: support_lib, dependencies: api_dep)
