out_man_lib = static_library(
  'out_man',
  files(
    'describer.cpp',
    'embedded.cpp',
    'layout.cpp',
    'setter/setter.cpp',
  ),
  kwargs: stage,
)
out_man_dep = declare_dependency(link_with: out_man_lib, dependencies: core_dep)
