# Meson itself strips the comments, so that no program has to run on the build machine.
macro_lines = []
foreach line : import('fs').read('layout.tmac').replace(' \\\n', ' ').split('\n')
  if line != '' and not line.startswith('.\\"')
    macro_lines += line + '\n'
  endif
endforeach
layout_macros = configure_file(
  input: 'macros.cpp.in',
  output: 'macros.cpp',
  configuration: {'MACROS': ''.join(macro_lines)},
)

stages += static_library(
  'out_troff',
  files('compiler.cpp', 'nroff.cpp', 'preprocessor.cpp'),
  layout_macros,
  kwargs: stage,
)
