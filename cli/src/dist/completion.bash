# Completion of synth's command line. Source it from bash, or from zsh after bashcompinit.
# The first Tab loads the script that the tool itself writes, so that opening a terminal starts no JVM.
_synth() {
  eval "$("$1" completion)" && _complete_synth "$@"
}
complete -o default -F _synth synth
