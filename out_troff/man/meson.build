out_man_sources = files(
  'blocks.cpp',
  'embedded.cpp',
  'indents.cpp',
  'lists.cpp',
  'references.cpp',
  'requests.cpp',
  'source.cpp',
  'styles.cpp',
  'synopsis.cpp',
  'walker.cpp',
  'words.cpp',
  'writer.cpp',
)
