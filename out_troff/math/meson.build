out_math_sources = files(
  'compiler.cpp',
  'macros.cpp',
  'nroff.cpp',
  'preprocessor.cpp',
  'requests.cpp',
  'rows.cpp',
  'structures.cpp',
)
