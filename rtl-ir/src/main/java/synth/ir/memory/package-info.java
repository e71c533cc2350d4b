/**
 * What the ports of a {@link synth.ir.Memory} mean as plain logic, for the front ends and for
 * inference alike, and the record of how macros stand in for one. Start at {@link
 * synth.ir.memory.MemoryLogic}.
 */
package synth.ir.memory;
