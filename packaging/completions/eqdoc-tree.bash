# bash completion for eqdoc-tree(1)

_eqdoc_tree() {
  local current=$2 offer
  case $3 in
    -T) offer=(-W "ascii gfm html json markdown text utf8") ;;
    --profile) offer=(-W "1.14.6 2026") ;;
    --forms) offer=(-W "source text markdown") ;;
    -W) offer=(-W "error style warning") ;;
    --include) offer=(-d) ;;
    --intro | --math-font | --math-licence | --report) offer=(-f) ;;
    -I | -K | -O | -j | --base-url | --jobs | --limit | --footer | --source-url | --title)
      offer=(-W "")
      ;;
    *)
      offer=(-f)
      [[ $current == -* ]] && offer=(-W "-I -K -O -T -W -j -q --base-url --check --compat --footer
        --force --forms --full-text --gzip --help --include --intro --jobs --limit --math-font
        --math-licence --no-full-text --overwrite --profile --quiet --report --source-url
        --title --version")
      ;;
  esac
  mapfile -t COMPREPLY < <(compgen "${offer[@]}" -- "$current")
}

complete -o filenames -F _eqdoc_tree eqdoc-tree
