# bash completion for eqman(1)

_eqman() {
  local typed words names=() flags=() word current i
  # bash would part File::Spec at its colons.
  typed=${COMP_LINE:0:COMP_POINT}
  read -ra words <<<"$typed"
  [[ $typed == *[[:space:]] ]] && words+=('')
  current=${words[${#words[@]} - 1]}
  COMPREPLY=()
  for ((i = 1; i < ${#words[@]} - 1; i++)); do
    word=${words[i]}
    if ((${#names[@]} > 0)) || [[ $word != -* ]]; then
      [[ $word == -* ]] || names+=("$word")
    elif [[ $word == -l ]]; then
      return 0
    elif [[ $word == -[CeLMOPsST] || $word == --entry || $word == --include ]]; then
      ((++i < ${#words[@]} - 1)) || return 0
      [[ $word == -[LMsS] ]] && flags+=("$word" "${words[i]}")
    fi
  done
  [[ $current == */* ]] && return 0
  if [[ $current == -* ]] && ((${#names[@]} == 0)); then
    mapfile -t COMPREPLY < <(compgen -W "$("$1" --help | grep -oE -- '--[a-z-]+')" -- "$current")
    return 0
  fi
  # A page's name is not to be trusted: it is quoted, and never expanded.
  while IFS= read -r word; do
    printf -v word %q "${word:${#current}-${#2}}"
    COMPREPLY+=("$word")
  done < <("$1" "${flags[@]}" --complete -- "${names[@]}" "$current" 2>/dev/null)
}

complete -o default -F _eqman eqman
