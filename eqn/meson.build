stages += static_library(
  'eqn',
  files(
    'atoms.cpp',
    'characters.cpp',
    'grammar.cpp',
    'keywords.cpp',
    'lexer.cpp',
    'lists.cpp',
    'mandoc/grammar.cpp',
    'mandoc/tokens.cpp',
    'normalise.cpp',
    'parser.cpp',
    'spacing.cpp',
    'statements.cpp',
  ),
  kwargs: stage,
)
