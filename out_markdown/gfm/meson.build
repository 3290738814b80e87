out_markdown_gfm_lib = static_library(
  'out_markdown_gfm',
  files(
    'blocks.cpp',
    'displays.cpp',
    'escaping.cpp',
    'text.cpp',
  ),
  kwargs: stage,
)
out_markdown_gfm_dep = declare_dependency(link_with: out_markdown_gfm_lib, dependencies: [model_dep, out_latex_dep])
