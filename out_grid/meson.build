stages += static_library(
  'out_grid',
  files('block.cpp', 'layout.cpp', 'line_form.cpp', 'rows.cpp', 'stacks.cpp'),
  kwargs: stage,
)
