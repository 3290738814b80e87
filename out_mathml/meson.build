stages += static_library(
  'out_mathml',
  files('atoms.cpp', 'formula.cpp', 'speech.cpp', 'writer.cpp'),
  kwargs: stage,
)
