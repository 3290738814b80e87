out_term_lib = static_library(
  'out_term',
  files(
    'cjk.cpp',
    'decoration.cpp',
    'escapes.cpp',
    'fill.cpp',
    'line_fit.cpp',
    'marks.cpp',
    'requests.cpp',
    'tab_stops.cpp',
    'terminal.cpp',
    'title_lines.cpp',
    'words.cpp',
  ),
  kwargs: stage,
)
out_term_dep = declare_dependency(link_with: out_term_lib, dependencies: core_dep)
