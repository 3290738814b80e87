eqn_lib = static_library(
  'eqn',
  files(
    'atoms.cpp',
    'characters.cpp',
    'delimiters.cpp',
    'expansion.cpp',
    'grammar.cpp',
    'grid.cpp',
    'keywords.cpp',
    'lexer.cpp',
    'lists.cpp',
    'mandoc/grammar.cpp',
    'mandoc/operands.cpp',
    'mandoc/tokens.cpp',
    'mandoc/words.cpp',
    'parser.cpp',
    'prefixes.cpp',
    'spacing.cpp',
    'statements.cpp',
  ),
  kwargs: stage,
)
eqn_dep = declare_dependency(link_with: eqn_lib, dependencies: core_dep)
