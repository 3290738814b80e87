stages += static_library(
  'ms',
  files(
    'asides.cpp',
    'describer.cpp',
    'package.cpp',
    'parser.cpp',
  ),
  kwargs: stage,
)
