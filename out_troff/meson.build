out_troff_lib = static_library(
  'out_troff',
  files(
    'compiler.cpp',
    'macros.cpp',
    'nroff.cpp',
    'preprocessor.cpp',
    'requests.cpp',
    'rows.cpp',
    'structures.cpp',
  ),
  kwargs: stage,
)
out_troff_dep = declare_dependency(link_with: out_troff_lib, dependencies: out_term_dep)
