set period 2.0
create_clock -name core -period $period [get_ports clk]
set_clock_uncertainty 0.05 [get_clocks core]
set_input_delay [expr {0.1 * $period}] -clock core [all_inputs -no_clocks]
set_output_delay 0.2 -clock core [all_outputs]
set_load 0.01 [all_outputs]
set_false_path -from [get_ports serial_in]
