# bash completion for eqdoc(1)

# The names under a heading of `eqdoc --help`.
_eqdoc_names() {
  "$1" --help 2>/dev/null | sed -n "/^$2:/,/^\$/s/^  //p"
}

# Completes the last item of a comma-separated list.
_eqdoc_list() {
  local current=$1 earlier=
  [[ $current == *,* ]] && earlier=${current%,*},
  mapfile -t COMPREPLY < <(compgen -P "$earlier" -W "$2" -- "${current##*,}")
  [[ ${COMPREPLY[0]-} == *= ]] && compopt -o nospace 2>/dev/null
  return 0
}

_eqdoc() {
  local current=$2 flag=$3
  # bash makes the = of --repairs=list a word of its own.
  [[ $flag == = ]] && flag=${COMP_WORDS[COMP_CWORD - 2]}
  COMPREPLY=()
  case $flag in
    -T) _eqdoc_list "$current" "locale $(_eqdoc_names "$1" Outputs)" ;;
    -W) _eqdoc_list "$current" "all base error netbsd openbsd stop style unsupp warning" ;;
    -K) _eqdoc_list "$current" "iso-8859-1 us-ascii utf-8" ;;
    -I) _eqdoc_list "$current" "os=" ;;
    -O)
      _eqdoc_list "$current" "anchors code-font= font= font-size= fragment front-matter includes=
        indent= links man= math=2d math-font= mdoc noval outfilename= paper= rich semantic sgr
        style= synopsis tag tagfilename= toc width="
      ;;
    --limit) _eqdoc_list "$current" "$(_eqdoc_names "$1" Limits | sed 's/[^ ]\{1,\}/&=/g')" ;;
    --profile) _eqdoc_list "$current" "1.14.6 2026" ;;
    --repairs)
      _eqdoc_list "$current" "all none $(_eqdoc_names "$1" Repairs | sed 's/[^ ]\{1,\}/& no-&/g')"
      ;;
    --include) compopt -o dirnames 2>/dev/null ;;
    -e | -j) ;;
    *)
      if [[ $current == -* ]]; then
        _eqdoc_list "$current" "-a -c -e -f -h -I -j -k -K -l -man -mdoc -ms -O -T -w -W
          --compat --help --include --limit --profile --repairs --version"
      else
        compopt -o default 2>/dev/null
      fi
      ;;
  esac
  return 0
}

complete -F _eqdoc eqdoc
