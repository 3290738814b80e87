out_tree_lib = static_library(
  'out_tree',
  files('writer.cpp'),
  kwargs: stage,
)
out_tree_dep = declare_dependency(link_with: out_tree_lib, dependencies: core_dep)
