package synth.frontend.vhdl.syntax;

import synth.base.Location;

/**
 * A directive from a comment, such as {@code -- pragma map_to_module adder}.
 *
 * @param name its keyword in the table of directives
 */
public record VhdlDirective(String name, String argument, Location location) {}
