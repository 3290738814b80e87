mdoc_phrases_sources = files(
  'declarations.cpp',
  'forms.cpp',
  'joins.cpp',
  'phrases.cpp',
  'references.cpp',
)
