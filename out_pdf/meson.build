out_pdf_lib = static_library('out_pdf', files('book.cpp'), kwargs: stage)
out_pdf_dep = declare_dependency(link_with: out_pdf_lib, dependencies: model_dep)
