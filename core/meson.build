make_unicode_tables = executable(
  'make_unicode_tables',
  'text/make_unicode_tables.cpp',
  dependencies: dependency('libutf8proc', native: true),
  native: true,
  include_directories: project_root,
  implicit_include_directories: false,
)
unicode_tables = custom_target(output: 'unicode_tables.cpp', command: make_unicode_tables, capture: true)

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
    'text/nearest.cpp',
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
  unicode_tables,
  kwargs: stage,
)
core_dep = declare_dependency(link_with: core_lib, dependencies: dependency('dl'), include_directories: project_root)
