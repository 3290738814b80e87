stages += static_library(
  'out_latex',
  files('atoms.cpp', 'writer.cpp'),
  kwargs: stage,
)
