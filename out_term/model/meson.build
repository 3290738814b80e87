out_term_model_lib = static_library(
  'out_term_model',
  files('blocks.cpp', 'inlines.cpp', 'table.cpp', 'writer.cpp'),
  kwargs: stage,
)
out_term_model_dep = declare_dependency(
  link_with: out_term_model_lib,
  dependencies: [model_dep, out_term_dep],
)
