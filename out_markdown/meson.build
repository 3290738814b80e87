out_markdown_lib = static_library(
  'out_markdown',
  files(
    'blocks.cpp',
    'guard.cpp',
    'links.cpp',
    'markdown.cpp',
    'references.cpp',
    'styles.cpp',
    'synopsis.cpp',
    'table.cpp',
    'text.cpp',
    'walker.cpp',
    'words.cpp',
    'writer.cpp',
  ),
  kwargs: stage,
)
out_markdown_dep = declare_dependency(link_with: out_markdown_lib, dependencies: core_dep)
