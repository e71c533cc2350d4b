# Prints area and slack for each width and clock period. Widths may be given as arguments.
set widths [expr {$argc > 0 ? $argv : {8 16}}]
read_verilog accumulator.v
set_warning timing-missed silence
set_warning unconstrained-port silence
file mkdir out

puts "width period    area   slack"
foreach width $widths {
  do_build_generic -parameters [list [list WIDTH $width]]
  foreach period {0.8 2.0} {
    create_clock -period $period [get_ports clk]
    do_optimize
    set area [report_area > out/area_${width}_$period.txt]
    set slack [report_timing > out/timing_${width}_$period.txt]
    puts [format "%5d %6.1f %7.1f %7.3f" $width $period $area $slack]
  }
}
