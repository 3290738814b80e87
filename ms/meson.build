ms_lib = static_library(
  'ms',
  files(
    'asides.cpp',
    'describer.cpp',
    'package.cpp',
    'parser.cpp',
  ),
  kwargs: stage,
)
ms_dep = declare_dependency(link_with: ms_lib, dependencies: [roff_dep, model_dep])
