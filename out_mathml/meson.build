out_mathml_lib = static_library(
  'out_mathml',
  files('atoms.cpp', 'formula.cpp', 'speech.cpp', 'writer.cpp'),
  kwargs: stage,
)
out_mathml_dep = declare_dependency(link_with: out_mathml_lib, dependencies: eqn_dep)
