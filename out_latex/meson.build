out_latex_lib = static_library(
  'out_latex',
  files('atoms.cpp', 'writer.cpp'),
  kwargs: stage,
)
out_latex_dep = declare_dependency(link_with: out_latex_lib, dependencies: [core_dep, eqn_dep])
