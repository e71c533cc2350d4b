package synth.frontend.verilog.syntax;

import java.util.List;

/** What one file holds: units, and the items outside them, which every unit can see. */
public record SourceText(
    List<Definition> units, List<ConfigDeclaration> configurations, List<Item> items) {}
