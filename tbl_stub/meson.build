tbl_stub_lib = static_library(
  'tbl_stub',
  files('formats.cpp', 'numbers.cpp', 'options.cpp', 'parser.cpp', 'spans.cpp', 'widths.cpp'),
  kwargs: stage,
)
tbl_stub_dep = declare_dependency(link_with: tbl_stub_lib, dependencies: core_dep)
