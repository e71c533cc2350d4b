lassign $argv block
read_verilog rtl/$block.v
do_build_generic -module $block
do_optimize -priority area
check_equivalence
file mkdir out
write_verilog out/$block.v
