# The blocks, which are the arguments, come as netlists and stay exactly as they are.
foreach block $argv {
  read_verilog out/$block.v
}
read_verilog rtl/chip.v
do_build_generic -module chip
set_dont_touch $argv
do_optimize
report_hierarchy
write_verilog out/chip.v
