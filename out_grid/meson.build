out_grid_lib = static_library(
  'out_grid',
  files('block.cpp', 'layout.cpp', 'line_form.cpp', 'rows.cpp', 'stacks.cpp'),
  kwargs: stage,
)
out_grid_dep = declare_dependency(link_with: out_grid_lib, dependencies: eqn_dep)
