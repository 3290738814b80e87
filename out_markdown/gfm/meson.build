out_markdown_gfm_lib = static_library(
  'out_markdown_gfm',
  files(
    'atoms.cpp',
    'blocks.cpp',
    'displays.cpp',
    'dollars.cpp',
    'escaping.cpp',
    'sheet.cpp',
    'tables.cpp',
    'text.cpp',
    'writer.cpp',
  ),
  kwargs: stage,
)
out_markdown_gfm_dep = declare_dependency(link_with: out_markdown_gfm_lib, dependencies: [model_dep, out_latex_dep])
