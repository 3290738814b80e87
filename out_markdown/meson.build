out_markdown_lib = static_library(
  'out_markdown',
  files(
    'describer.cpp',
    'layout.cpp',
    'lists.cpp',
    'setter/blocks.cpp',
    'setter/exposure.cpp',
    'setter/line.cpp',
    'setter/outline.cpp',
    'setter/setter.cpp',
    'setter/sheet.cpp',
    'setter/text.cpp',
    'table.cpp',
    'writer.cpp',
  ),
  kwargs: stage,
)
out_markdown_dep = declare_dependency(link_with: out_markdown_lib, dependencies: core_dep)
