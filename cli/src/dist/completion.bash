# Completion of synth's command line. Source it from bash, or from zsh after bashcompinit.
# The options and their values come from the tool's own help.
_synth() {
  local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} command='' words=''
  case ${COMP_WORDS[1]} in check | equiv) command=${COMP_WORDS[1]} ;; esac
  if [[ $word == -* ]]; then
    words=$("$1" $command -help | awk '$1 ~ /^-/ { print $1 }')
  elif [[ $previous == -* ]]; then
    words=$("$1" $command -help | awk -v option="$previous" '$1 == option && gsub(/\|/, " ", $2) { print $2 }')
  elif ((COMP_CWORD == 1)); then
    local IFS=$'\n' # File names may hold spaces.
    COMPREPLY=($(compgen -W $'check\nequiv\nshell' -- "$word") $(compgen -f -- "$word"))
    return
  fi
  COMPREPLY=($(compgen -W "$words" -- "$word"))
}
complete -o default -o filenames -F _synth synth
