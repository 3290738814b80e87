stages += static_library(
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

subdir('gfm')
