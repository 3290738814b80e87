stages += static_library(
  'out_tree',
  files('writer.cpp'),
  kwargs: stage,
)
