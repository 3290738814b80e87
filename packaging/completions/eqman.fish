# fish completion for eqman(1)

function __eqman_complete
    set -l words (commandline -opc)
    set -l current (commandline -ct)
    set -l names
    set -l flags
    set -l waiting
    for word in $words[2..-1]
        if test -n "$waiting"
            string match -qr -- '^-[LMsS]$' $waiting; and set -a flags $waiting $word
            set waiting
        else if not string match -q -- '-*' $word
            set -a names $word
        else if not set -q names[1]; and string match -qr -- '^(-[CeLMOPsST]|--entry|--include)$' $word
            set waiting $word
        end
    end
    if test -n "$waiting"; or contains -- -l $words; or string match -q -- '*/*' $current
        __fish_complete_path $current
    else if string match -q -- '-*' $current; and not set -q names[1]
        eqman --help | string match -ar -- '--[a-z-]+'
    else
        eqman $flags --complete -- $names "$current" 2>/dev/null
    end
end

complete -c eqman -f -a '(__eqman_complete)'
