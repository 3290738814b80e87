out_markdown_dep = declare_dependency(dependencies: core_dep)
