/**
 * Builds memories from SRAM macros: finds the registers that make their reads synchronous, gives
 * their ports to a macro's, tiles it in width and depth, and adds the logic that keeps the RTL's
 * behaviour. Start at {@link synth.techmap.memory.MacroMapper}.
 */
package synth.techmap.memory;
