stages += static_library(
  'out_json',
  files('writer.cpp'),
  kwargs: stage,
)
