# A project of its own. It takes an installed eqdoc through pkg-config, or else builds the
# copy in subprojects/eqdoc.
project('eqdoc-examples', 'c', 'cpp', default_options: ['c_std=c99', 'cpp_std=c++20'])

eqdoc = dependency('eqdoc')

executable('to_html', 'to_html.c', dependencies: eqdoc)
executable('whatis', 'whatis.cpp', dependencies: eqdoc)
