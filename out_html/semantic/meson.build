# eqdoc-tree's style sheet starts with the same rules.
semantic_style_sheet = import('fs').read('page.css')

stages += static_library(
  'out_html_semantic',
  files(
    'inlines.cpp',
    'writer.cpp',
  ),
  configure_file(
    input: 'style.cpp.in',
    output: 'style.cpp',
    configuration: {'STYLE_SHEET': semantic_style_sheet},
  ),
  kwargs: stage,
)
