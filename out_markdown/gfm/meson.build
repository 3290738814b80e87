stages += static_library(
  'out_markdown_gfm',
  files(
    'blocks.cpp',
    'displays.cpp',
    'escaping.cpp',
    'text.cpp',
  ),
  kwargs: stage,
)
