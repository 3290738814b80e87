manuals_lib = static_library(
  'manuals',
  files(
    'content.cpp',
    'finder.cpp',
    'scanner.cpp',
    'page_name.cpp',
    'trees.cpp',
  ),
  kwargs: stage,
)
manuals_dep = declare_dependency(link_with: manuals_lib, dependencies: support_dep)
