stages += static_library(
  'out_man',
  files(
    'describer.cpp',
    'embedded.cpp',
    'layout.cpp',
    'setter/setter.cpp',
  ),
  kwargs: stage,
)
