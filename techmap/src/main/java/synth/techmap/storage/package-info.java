/**
 * A library's flip-flops and latches, recognised by function. {@link
 * synth.techmap.storage.StorageCells} chooses one for a stored bit.
 */
package synth.techmap.storage;
