# What the scripts for OpenROAD-flow-scripts and LibreLane share. See docs/integrations.md.

# A variable of the flow, or a default where it is unset or empty.
proc flow_variable {name {default ""}} {
  if {[info exists ::env($name)] && [string trim $::env($name)] ne ""} {
    return [string trim $::env($name)]
  }
  return $default
}

# Says which of some variables are set, though they mean nothing here.
proc warn_of_unused {names} {
  foreach name $names {
    if {[flow_variable $name 0] ne "0"} {
      puts stderr "synth: warning: $name has no effect \[no-effect\]"
    }
  }
}

# Both flows read sources that Yosys accepts, and their next steps take no assign and no open output.
proc set_up_for_layout {} {
  set_global lenient true
  set_global buffer_ports true
  set_global tie_undriven 0
  set_global effort [flow_variable SYNTH_EFFORT medium]
}

# Bans the cells that match, but not those that the platform names for ties, buffers or clock gates.
# A platform's list covers all its libraries, so a pattern that matches nothing is no slip.
proc ban_cells {patterns needed} {
  foreach {names banned} [list $patterns true $needed false] {
    foreach name $names {
      if {[llength [get_lib_cells -quiet $name]] > 0} {
        set_dont_use $name $banned
      }
    }
  }
}

# Reads an SDC file as OpenSTA does, whose current_design never leaves the top, whatever it names.
proc read_constraints {file} {
  rename current_design selected_design
  proc current_design {args} {selected_design}
  uplevel #0 [list read_sdc $file]
  rename current_design {}
  rename selected_design current_design
}

# Writes the reports, and last the netlist, so that a failed proof leaves none for the next step.
proc write_results {netlist constraints report_stem} {
  if {[flow_variable SYNTH_VERIFY 0]} {
    check_equivalence
  }
  write_report $report_stem.txt
  write_report $report_stem.json
  write_guide $report_stem.guide
  write_sdc $constraints
  write_verilog $netlist
}
