package synth.frontend.vhdl.library;

import java.util.Optional;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import synth.frontend.vhdl.grammar.VhdlParser;
import synth.frontend.vhdl.grammar.VhdlParser.DesignUnitContext;
import synth.frontend.vhdl.grammar.VhdlParser.LibraryUnitContext;
import synth.frontend.vhdl.grammar.VhdlParser.NameContext;
import synth.frontend.vhdl.grammar.VhdlParser.SuffixContext;
import synth.frontend.vhdl.syntax.Edition;
import synth.frontend.vhdl.syntax.Identifier;

/**
 * A design unit that has been parsed but not analysed.
 *
 * @param primary the key of the primary unit that it is or belongs to
 */
public record SourceUnit(
    Kind kind,
    String library,
    Identifier name,
    String primary,
    DesignUnitContext tree,
    Edition edition) {
  /** The kinds of design unit. */
  public enum Kind {
    ENTITY,
    ARCHITECTURE,
    PACKAGE,
    PACKAGE_BODY,
    CONFIGURATION,
    CONTEXT
  }

  /** Describes a parsed unit; a verification unit has no part in synthesis. */
  static Optional<SourceUnit> of(DesignUnitContext tree, String library, Edition edition) {
    LibraryUnitContext unit = tree.libraryUnit();
    if (unit.verificationUnit() != null) {
      return Optional.empty();
    }
    Kind kind =
        switch (unit.getStart().getType()) {
          case VhdlParser.ENTITY -> Kind.ENTITY;
          case VhdlParser.ARCHITECTURE -> Kind.ARCHITECTURE;
          case VhdlParser.CONFIGURATION -> Kind.CONFIGURATION;
          case VhdlParser.CONTEXT -> Kind.CONTEXT;
          default -> unit.packageBody() == null ? Kind.PACKAGE : Kind.PACKAGE_BODY;
        };
    ParserRuleContext declaration = unit.getChild(ParserRuleContext.class, 0);
    Identifier name = Identifier.of(declaration.getToken(VhdlParser.IDENTIFIER, 0));
    String primary =
        kind == Kind.ARCHITECTURE ? unitName(unit.architectureBody().name()).key() : name.key();
    return Optional.of(new SourceUnit(kind, library, name, primary, tree, edition));
  }

  /** The unit that a name such as {@code work.adder(fast)} denotes. */
  public static Identifier unitName(NameContext name) {
    Token last = name.getStart();
    for (SuffixContext suffix : name.suffix()) {
      last = suffix.selected == null ? last : suffix.selected;
    }
    return Identifier.of(last);
  }

  /** The entity that a configuration configures. */
  Identifier entityOfConfiguration() {
    return unitName(tree.libraryUnit().configurationDeclaration().name());
  }

  boolean isPackageOrContext() {
    return kind == Kind.PACKAGE || kind == Kind.PACKAGE_BODY || kind == Kind.CONTEXT;
  }

  public boolean isPrimary() {
    return kind != Kind.ARCHITECTURE && kind != Kind.PACKAGE_BODY;
  }

  /** The library and primary unit, such as {@code work.adder}. */
  public String path() {
    return library + "." + primary;
  }
}
