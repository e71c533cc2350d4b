/**
 * Text to parse trees and phrases, with syntax errors in plain words. The entry point is {@link
 * synth.frontend.vhdl.parse.VhdlSourceParser}.
 */
package synth.frontend.vhdl.parse;
