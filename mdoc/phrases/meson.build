mdoc_phrases_sources = files(
  'forms.cpp',
  'declarations.cpp',
)
