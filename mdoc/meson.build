subdir('phrases')

stages += static_library(
  'mdoc',
  files(
    'checks/blocks.cpp',
    'checks/page.cpp',
    'checks/sections.cpp',
    'checks/words.cpp',
    'names/names.cpp',
    'normalise/attributes.cpp',
    'normalise/normalise.cpp',
    'normalise/supplied_words.cpp',
    'normalise/tags.cpp',
    'normalise/width_sample.cpp',
    'parse/blocks.cpp',
    'parse/elements.cpp',
    'parse/intervals.cpp',
    'parse/parser.cpp',
    'parse/tokens.cpp',
    'rules.cpp',
  ),
  mdoc_phrases_sources,
  kwargs: stage,
)
