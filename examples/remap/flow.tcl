# The same on one line:
#   synth -remap old.lib toggle.edf -o netlist.v -verify
read_liberty -remap old.lib
read_edif toggle.edf
do_build_generic
do_optimize -priority area
check_equivalence
report_registers

file mkdir out
write_verilog out/netlist.v
write_edif out/netlist.edf
