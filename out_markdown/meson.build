out_markdown_lib = static_library(
  'out_markdown',
  files(
    'describer.cpp',
    'layout.cpp',
    'setter/line.cpp',
    'setter/commonmark.cpp',
    'setter/setter.cpp',
  ),
  kwargs: stage,
)
out_markdown_dep = declare_dependency(link_with: out_markdown_lib, dependencies: core_dep)
