stages += static_library(
  'tbl_stub',
  files('formats.cpp', 'options.cpp', 'parser.cpp', 'cells.cpp', 'widths.cpp'),
  kwargs: stage,
)
