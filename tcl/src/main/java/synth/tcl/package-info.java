/** The Tcl language: values, parsers and the {@link synth.tcl.Interpreter}. It knows no design. */
package synth.tcl;
