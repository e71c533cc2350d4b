# The synthesis step of LibreLane, from its configuration variables.
# librelane_plugin_synth.py runs it; see docs/integrations.md.
source [file join [file dirname [info script]] common.tcl]
source $env(_TCL_ENV_IN)

set reports $env(STEP_DIR)/reports
file mkdir $reports
set_global log_file $reports/warnings.log
set_up_for_layout
set_global buffer_ports [flow_variable SYNTH_DIRECT_WIRE_BUFFERING 1]
set_global tie_undriven [dict get {low 0 high 1 none none} [flow_variable SYNTH_TIE_UNDEFINED none]]
set_global goal [string tolower [lindex [flow_variable SYNTH_STRATEGY AREA] 0]]
set_global keep_hierarchy [expr {[flow_variable SYNTH_HIERARCHY_MODE flatten] eq "keep"}]
if {[flow_variable SYNTH_CLOCKGATE_MIN_WIDTH] ne ""} {
  set_global clock_gating true
  set_global clock_gating_min_bits $env(SYNTH_CLOCKGATE_MIN_WIDTH)
}
warn_of_unused {SLANG_ARGUMENTS SYNTH_ELABORATE_ONLY SYNTH_EXTRA_MAPPING_FILE SYNTH_KEEP_HIERARCHY_MIN_COST}

# The patterns of a file that has one on each line, and comments.
proc listed_cells {variable} {
  set file [open $::env($variable)]
  set text [read $file]
  close $file
  return [regexp -all -inline {\S+} [regsub -all -line {^\s*#.*} $text ""]]
}

read_liberty $env(_SYNTH_LIBS)
foreach file [flow_variable _SYNTH_MACRO_LIBS] {
  read_liberty -link $file
}
ban_cells [concat [listed_cells SYNTH_EXCLUDED_CELL_FILE] [listed_cells PNR_EXCLUDED_CELL_FILE] \
  [flow_variable EXTRA_EXCLUDED_CELLS]] [lmap name {
  SYNTH_TIEHI_CELL SYNTH_TIELO_CELL SYNTH_BUFFER_CELL
  SYNTH_CLOCKGATE_POSEDGE_ICG SYNTH_CLOCKGATE_NEGEDGE_ICG
} {lindex [split [flow_variable $name] /] 0}]

set reading [list -include [flow_variable VERILOG_INCLUDE_DIRS] -define [concat \
  [flow_variable VERILOG_DEFINES] PDK_[string map {- _} $env(PDK)] SCL_$env(STD_CELL_LIBRARY) \
  __librelane__ __pnr__]]
foreach file [flow_variable _SYNTH_MACRO_MODELS] {
  read_sverilog {*}$reading $file
}
set_global black_boxes [dict keys [get_hdl_hierarchy]]
read_sverilog {*}$reading $env(VERILOG_FILES)
do_build_generic $env(DESIGN_NAME) -parameters [join [flow_variable SYNTH_PARAMETERS] ,]
foreach name [concat [flow_variable SYNTH_KEEP_HIERARCHY_MODULES] [flow_variable SYNTH_KEEP_HIERARCHY_INSTANCES]] {
  set_ungroup $name false
}

# SDC files written for OpenLane know some variables by their older names.
set env(OPENLANE_SDC_IDEAL_CLOCKS) 1
set env(IO_PCT) [expr {$env(IO_DELAY_CONSTRAINT) / 100.0}]
set env(SYNTH_TIMING_DERATE) [expr {$env(TIME_DERATING_CONSTRAINT) / 100.0}]
foreach {older newer} {
  SYNTH_MAX_FANOUT MAX_FANOUT_CONSTRAINT SYNTH_MAX_TRAN MAX_TRANSITION_CONSTRAINT
  SYNTH_CLOCK_UNCERTAINTY CLOCK_UNCERTAINTY_CONSTRAINT SYNTH_CLOCK_TRANSITION CLOCK_TRANSITION_CONSTRAINT
  SYNTH_CAP_LOAD OUTPUT_CAP_LOAD
} {
  if {[info exists env($newer)]} {
    set env($older) $env($newer)
  }
}
read_constraints [flow_variable PNR_SDC_FILE $env(FALLBACK_SDC)]
syn_map
write_results $env(SAVE_NL) $env(SAVE_SDC) $reports/synth
