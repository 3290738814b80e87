stages += static_library(
  'out_html',
  files(
    'anchors.cpp',
    'frame.cpp',
    'links.cpp',
    'man.cpp',
    'equations.cpp',
    'mdoc/describer.cpp',
    'mdoc/layout.cpp',
    'prose.cpp',
    'requests.cpp',
    'setter/columns.cpp',
    'setter/serialiser.cpp',
    'setter/setter.cpp',
    'table.cpp',
    'writer.cpp',
  ),
  kwargs: stage,
)

subdir('semantic')
