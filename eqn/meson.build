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
    'mandoc_grammar.cpp',
    'mandoc_operands.cpp',
    'mandoc_tokens.cpp',
    'mandoc_words.cpp',
    'parser.cpp',
    'prefixes.cpp',
    'spacing.cpp',
    'statements.cpp',
  ),
  kwargs: stage,
)
eqn_dep = declare_dependency(link_with: eqn_lib, dependencies: core_dep)
