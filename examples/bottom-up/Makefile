# Each block is a job of its own, so `make -j` or a farm's make spreads the chip over many machines.
SYNTH ?= ../../synth
BLOCKS = scrambler parity

out/chip.v: chip.tcl rtl/chip.v $(BLOCKS:%=out/%.v)
	$(SYNTH) chip.tcl $(BLOCKS)

out/%.v: rtl/%.v block.tcl
	$(SYNTH) block.tcl $*
