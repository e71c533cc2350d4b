# The synthesis step of OpenROAD-flow-scripts, from the variables that its Makefile exports.
# openroad.mk runs it; see docs/integrations.md.
source [file join [file dirname [info script]] common.tcl]

file mkdir $env(RESULTS_DIR) $env(REPORTS_DIR) $env(LOG_DIR)
set_global log_file $env(LOG_DIR)/1_2_synth_warnings.log
set_global threads [flow_variable NUM_CORES all]
set_up_for_layout
set_global buffer_ports [flow_variable SYNTH_INSBUF 1]
set_global goal [expr {[flow_variable ABC_AREA 0] ? "area" : "balanced"}]
if {[flow_variable SYNTH_HIERARCHICAL 0] && [flow_variable SYNTH_MINIMUM_KEEP_SIZE 0] > 0} {
  set_global keep_larger_than [expr {int($env(SYNTH_MINIMUM_KEEP_SIZE))}]
} else {
  set_global keep_hierarchy [flow_variable SYNTH_HIERARCHICAL 0]
}
set_global black_boxes [flow_variable SYNTH_BLACKBOXES]
set_global clock_gating [flow_variable INFER_CLKGATES 0]
warn_of_unused {
  AUTO_MEMORIES SWAP_ARITH_OPERATORS SYNTH_ARGS SYNTH_CHECKPOINT SYNTH_GUT
  SYNTH_MOCK_LARGE_MEMORIES SYNTH_NETLIST_FILES SYNTH_SLANG_ARGS
  SYNTH_WRAPPED_OPERATORS
}

# LIB_FILES holds the macros' libraries too.
set macros [flow_variable ADDITIONAL_LIBS]
read_liberty [lmap file $env(LIB_FILES) {if {$file in $macros} continue; set file}]
foreach file $macros {
  read_liberty -link $file
}
ban_cells [flow_variable DONT_USE_CELLS] [lmap name {
  TIEHI_CELL_AND_PORT TIELO_CELL_AND_PORT MIN_BUF_CELL_AND_PORTS
  POS_CLKGATE_AND_PORTS NEG_CLKGATE_AND_PORTS
} {lindex [flow_variable $name] 0}]

# The platform's OPENROAD_CLKGATE module is there for the sources that instantiate it.
set_global hdl_library_files [flow_variable CLKGATE_MAP_FILE]
# Yosys expands wildcards in these names.
set sources [join [lmap name $env(VERILOG_FILES) {
  expr {[string match {*[*?]*} $name] ? [lsort [glob $name]] : [list $name]}
}]]
read_sverilog -include [flow_variable VERILOG_INCLUDE_DIRS] \
  -define [regsub -all {(^|\s)-D\s*} [flow_variable VERILOG_DEFINES] " "] $sources
do_build_generic $env(DESIGN_NAME) \
  -parameters [lmap {name value} [flow_variable VERILOG_TOP_PARAMS] {list $name $value}]
foreach module [flow_variable SYNTH_KEEP_MODULES] {
  set_ungroup $module false
}
if {[flow_variable SYNTH_RETIME_MODULES] ne ""} {
  set_global retime true
  # Only the registers of those modules may move.
  set_dont_retime [current_design]
  set_dont_retime [get_designs [flow_variable SYNTH_RETIME_MODULES]] false
}

read_constraints $env(SDC_FILE)
syn_map
write_results $env(RESULTS_DIR)/1_2_yosys.v $env(RESULTS_DIR)/1_2_yosys.sdc $env(REPORTS_DIR)/synth
