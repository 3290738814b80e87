make_width_table = executable(
  'make_width_table',
  'text/make_width_table.cpp',
  dependencies: dependency('libutf8proc', native: true),
  native: true,
  implicit_include_directories: false,
)
width_table = custom_target(output: 'width_table.cpp', command: make_width_table, capture: true)

core_lib = static_library(
  'core',
  files(
    'files.cpp',
    'includes.cpp',
    'memory/arena.cpp',
    'memory/buffer.cpp',
    'memory/page_advice.cpp',
    'settings/diagnostics.cpp',
    'shared_library.cpp',
    'text/equation_mark.cpp',
    'text/escape.cpp',
    'text/glyphs.cpp',
    'text/length.cpp',
    'text/references.cpp',
    'text/runs.cpp',
    'text/shifts.cpp',
    'text/text.cpp',
    'text/url.cpp',
    'tree/date.cpp',
    'tree/macro.cpp',
    'tree/node.cpp',
    'tree/tag_index.cpp',
    'tree/tree_builder.cpp',
  ),
  width_table,
  kwargs: stage,
)
core_dep = declare_dependency(link_with: core_lib, dependencies: dependency('dl'), include_directories: project_root)
