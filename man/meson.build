stages += static_library(
  'man',
  files(
    'blocks.cpp',
    'checks.cpp',
    'normalise.cpp',
    'parser.cpp',
    'statements.cpp',
  ),
  kwargs: stage,
)
