/**
 * Proves that macros, behaving as their memory map describes, and the logic around them do what the
 * RTL's memories do. It shares no code with the mapper. Start at {@link
 * synth.equiv.memory.MacroProof}.
 */
package synth.equiv.memory;
