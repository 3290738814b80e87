make_width_table = executable(
  'make_width_table',
  'make_width_table.cpp',
  native: true,
  implicit_include_directories: false,
)
width_table = custom_target(output: 'width_table.cpp', command: make_width_table, capture: true)

core_lib = static_library(
  'core',
  files(
    'arena.cpp',
    'buffer.cpp',
    'date.cpp',
    'diagnostics.cpp',
    'equation_mark.cpp',
    'escape.cpp',
    'files.cpp',
    'glyphs.cpp',
    'huge_pages.cpp',
    'length.cpp',
    'macro.cpp',
    'node.cpp',
    'tag_index.cpp',
    'text.cpp',
    'tree_builder.cpp',
    'url.cpp',
  ),
  width_table,
  kwargs: stage,
)
core_dep = declare_dependency(link_with: core_lib, include_directories: project_root)
