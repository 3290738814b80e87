subdir('manuals')
subdir('eqdoc')
subdir('eqman')
subdir('eqdoc-tree')
