out_html_semantic_lib = static_library('out_html_semantic', files('writer.cpp'), kwargs: stage)
out_html_semantic_dep = declare_dependency(link_with: out_html_semantic_lib, dependencies: [model_dep, out_html_dep])
