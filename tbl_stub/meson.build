tbl_stub_lib = static_library(
  'tbl_stub',
  files(
    'data.cpp',
    'layout.cpp',
    'modifiers.cpp',
    'options.cpp',
    'parser.cpp',
    'rows.cpp',
    'table.cpp',
  ),
  kwargs: stage,
)
tbl_stub_dep = declare_dependency(link_with: tbl_stub_lib, dependencies: core_dep)
