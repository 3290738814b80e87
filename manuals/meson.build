manuals_lib = static_library(
  'manuals',
  files('content.cpp', 'languages.cpp', 'page_name.cpp'),
  kwargs: stage,
)
manuals_dep = declare_dependency(link_with: manuals_lib)
