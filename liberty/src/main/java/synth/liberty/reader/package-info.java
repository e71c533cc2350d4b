/**
 * Reads Liberty files. Start at {@link synth.liberty.reader.LibertyReader}; {@link
 * synth.liberty.reader.GenericLibrary} is the built-in library.
 */
package synth.liberty.reader;
