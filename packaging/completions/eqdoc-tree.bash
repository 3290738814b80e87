# bash completion for eqdoc-tree(1)

_eqdoc_tree() {
  local current=$2 offer
  case $3 in
    -T) offer=(-W "ascii html markdown utf8") ;;
    -W) offer=(-W "error style warning") ;;
    --report) offer=(-f) ;;
    -I | -K | -O | -j | --base-url | --jobs | --limit) offer=(-W "") ;;
    *)
      offer=(-d)
      [[ $current == -* ]] && offer=(-W "-I -K -O -T -W -j -q --base-url --check --compat --force
        --gzip --help --jobs --limit --overwrite --quiet --report --version")
      ;;
  esac
  mapfile -t COMPREPLY < <(compgen "${offer[@]}" -- "$current")
}

complete -o filenames -F _eqdoc_tree eqdoc-tree
