package synth.flow.module;

import synth.passes.Pass;

/** The passes of mapping that can be switched off. */
public enum MappingPass implements Pass {
  ADDER_CELLS,
  REWIRE,
  REGISTER_POLARITY,
  PACK_REGISTERS,
  SEARCH
}
