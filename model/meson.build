model_lib = static_library(
  'model',
  files(
    'builder.cpp',
    'describe/describer.cpp',
    'describe/man.cpp',
    'describe/mdoc.cpp',
    'index/names.cpp',
    'options.cpp',
    'index/index.cpp',
    'lower.cpp',
    'plain_text.cpp',
    'shapes/displays.cpp',
    'shapes/blocks.cpp',
    'shapes/tags.cpp',
    'text/words.cpp',
    'text/phrase.cpp',
    'text/inline_builder.cpp',
  ),
  kwargs: stage,
)
model_dep = declare_dependency(link_with: model_lib, dependencies: [core_dep, mdoc_dep])
