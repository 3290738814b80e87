manuals_lib = static_library(
  'manuals',
  files(
    'config.cpp',
    'content.cpp',
    'finder.cpp',
    'folder.cpp',
    'languages.cpp',
    'page_name.cpp',
    'tree.cpp',
  ),
  kwargs: stage,
)
manuals_dep = declare_dependency(link_with: manuals_lib, dependencies: support_dep)
