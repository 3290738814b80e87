term_math_sources = files(
  'block.cpp',
  'breaking.cpp',
  'layout.cpp',
  'line_form.cpp',
  'line_spacing.cpp',
  'operators.cpp',
  'rows.cpp',
  'scripts.cpp',
  'stacks.cpp',
  'strokes.cpp',
  'writer.cpp',
)
