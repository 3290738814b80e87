out_json_lib = static_library(
  'out_json',
  files('writer.cpp'),
  kwargs: stage,
)
out_json_dep = declare_dependency(
  link_with: out_json_lib,
  dependencies: [model_dep, out_latex_dep, out_mathml_dep],
)
