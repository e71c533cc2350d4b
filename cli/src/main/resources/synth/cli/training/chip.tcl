read_liberty cells.lib
read_verilog peripheral.v
do_build_generic -module fifo
create_clock -period 1.0 [get_ports clk]
do_optimize
report_area
report_timing
write_verilog fifo.v
write_sdc fifo.sdc
