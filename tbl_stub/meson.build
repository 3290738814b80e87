tbl_stub_lib = static_library(
  'tbl_stub',
  files('formats.cpp', 'options.cpp', 'parser.cpp', 'cells.cpp', 'widths.cpp'),
  kwargs: stage,
)
tbl_stub_dep = declare_dependency(link_with: tbl_stub_lib, dependencies: core_dep)
