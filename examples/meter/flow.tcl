# The same netlist comes from:
#   synth meter.v sequencer.vhd -sdc meter.sdc -o netlist.v
read_verilog meter.v
read_vhdl sequencer.vhd
do_build_generic
read_sdc meter.sdc
do_optimize
check_equivalence

file mkdir out
write_verilog out/netlist.v
write_sdc out/netlist.sdc
write_report out/report.html
report_area > out/area.txt
report_fsm -state

if {[report_timing > out/timing.txt] < 0} {
  error "the clock is not met; see out/timing.txt"
}
