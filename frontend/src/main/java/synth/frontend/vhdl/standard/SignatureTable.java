package synth.frontend.vhdl.standard;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import synth.base.Location;
import synth.frontend.vhdl.syntax.Identifier;
import synth.frontend.vhdl.tree.DataObject;
import synth.frontend.vhdl.tree.DataObject.Kind;
import synth.frontend.vhdl.tree.DataObject.Mode;
import synth.frontend.vhdl.tree.Declaration;
import synth.frontend.vhdl.tree.Expression;
import synth.frontend.vhdl.tree.Subprogram;
import synth.frontend.vhdl.tree.Subtype;

/**
 * Declares built-in subprograms from a table, which costs far less at start-up than parsing VHDL.
 *
 * <p>A line is {@code names | parameters | result}, and a procedure's has no result. A parameter is
 * {@code name type}, then perhaps {@code out}, {@code inout}, {@code signal} or {@code file}, or a
 * number that is its default. A line that starts with {@code 08} exists from VHDL-2008 on.
 */
final class SignatureTable {
  private static final Set<String> WORD_OPERATORS =
      Set.of(
          "abs", "and", "mod", "nand", "nor", "not", "or", "rem", "rol", "ror", "sla", "sll", "sra",
          "srl", "xnor", "xor");

  private final Subprogram.Family family;
  private final boolean has2008;
  private final Consumer<Declaration> sink;
  private final Map<String, Subtype> types;

  SignatureTable(
      Subprogram.Family family,
      boolean has2008,
      Map<String, Subtype> types,
      Consumer<Declaration> sink) {
    this.family = family;
    this.has2008 = has2008;
    this.types = new HashMap<>(types);
    this.sink = sink;
  }

  /** Lets later lines call a subtype {@code name}. */
  SignatureTable with(String name, Subtype subtype) {
    SignatureTable extended = new SignatureTable(family, has2008, types, sink);
    extended.types.put(name, subtype);
    return extended;
  }

  void declare(String table) {
    for (String line : table.split("\n")) {
      if (!line.startsWith("08 ")) {
        declareLine(line);
      } else if (has2008) {
        declareLine(line.substring(3));
      }
    }
  }

  private void declareLine(String line) {
    String[] columns = line.split("\\|");
    List<DataObject> parameters = new ArrayList<>();
    for (String parameter : columns[1].split(",")) {
      if (!parameter.isBlank()) {
        parameters.add(parameter(parameter.trim().split(" ")));
      }
    }
    Subtype result = columns.length > 2 ? type(columns[2].trim()) : null;
    for (String name : columns[0].trim().split(" ")) {
      boolean operator = !Character.isLetter(name.charAt(0)) || WORD_OPERATORS.contains(name);
      Identifier designator = Identifier.builtIn(operator ? '"' + name + '"' : name);
      sink.accept(new Subprogram(designator, parameters, result, family));
    }
  }

  private DataObject parameter(String[] words) {
    Identifier name = Identifier.builtIn(words[0]);
    Subtype subtype = type(words[1]);
    return switch (words.length > 2 ? words[2] : "") {
      case "" -> new DataObject(name, Kind.CONSTANT, Mode.IN, subtype, null);
      case "out" -> new DataObject(name, Kind.VARIABLE, Mode.OUT, subtype, null);
      case "inout" -> new DataObject(name, Kind.VARIABLE, Mode.INOUT, subtype, null);
      case "signal" -> new DataObject(name, Kind.SIGNAL, Mode.IN, subtype, null);
      case "file" -> new DataObject(name, Kind.FILE, Mode.IN, subtype, null);
      default -> {
        Expression value =
            new Expression.Whole(Long.parseLong(words[2]), subtype.type(), Location.NONE);
        yield new DataObject(name, Kind.CONSTANT, Mode.IN, subtype, value);
      }
    };
  }

  private Subtype type(String name) {
    return Objects.requireNonNull(types.get(name), name);
  }
}
