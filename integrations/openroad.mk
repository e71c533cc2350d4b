# Puts synth in the place of Yosys in OpenROAD-flow-scripts. In its flow folder, run
#   make -f Makefile -f PATH/openroad.mk DESIGN_CONFIG=...
# Make warns that three recipes are overridden, which is the intent. See docs/integrations.md.
SYNTH_EXE ?= synth
SYNTH_RULES := $(abspath $(lastword $(MAKEFILE_LIST)))

# The blocks of a hierarchical design are built by another call of make.
$(BLOCK_LEFS) $(BLOCK_TYP_LIBS): UNSET_AND_MAKE += -f $(FLOW_HOME)/Makefile -f $(SYNTH_RULES)

# The flow hangs the netlist's dependence on the sources on this file.
$(RESULTS_DIR)/1_1_yosys_canonicalize.rtlil:
	mkdir -p $(@D)
	touch $@

$(RESULTS_DIR)/1_2_yosys.v: $(SDC_FILE)
	mkdir -p $(LOG_DIR)
	set -o pipefail; $(SYNTH_EXE) $(SYNTH_RULES:.mk=.tcl) 2>&1 | tee $(LOG_DIR)/1_2_yosys.log

$(RESULTS_DIR)/1_2_yosys.sdc: $(RESULTS_DIR)/1_2_yosys.v
	touch -c $@
