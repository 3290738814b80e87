ms_lib = static_library(
  'ms',
  files(
    'accents.cpp',
    'asides.cpp',
    'describer.cpp',
    'notes.cpp',
    'package.cpp',
    'paper.cpp',
    'paragraphs.cpp',
    'parser.cpp',
    'references.cpp',
    'signs.cpp',
  ),
  kwargs: stage,
)
ms_dep = declare_dependency(link_with: ms_lib, dependencies: [roff_dep, model_dep])
