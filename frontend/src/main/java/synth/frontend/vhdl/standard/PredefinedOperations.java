package synth.frontend.vhdl.standard;

import java.util.Map;
import java.util.Objects;
import synth.frontend.vhdl.tree.Declaration;
import synth.frontend.vhdl.tree.Subprogram.Family;
import synth.frontend.vhdl.tree.Subtype;
import synth.frontend.vhdl.tree.VhdlType;

/** The literals and operations that come with a type (IEEE 1076-2008, clauses 5 and 9). */
final class PredefinedOperations {
  static final String LOGICAL_SCALAR =
      """
      and or nand nor xor xnor | l T, r T | T
      not | l T | T
      """;
  static final String LOGICAL_VECTOR =
      LOGICAL_SCALAR
          + """
          08 and or nand nor xor xnor | l T, r E | T
          08 and or nand nor xor xnor | l E, r T | T
          08 and or nand nor xor xnor | l T | E
          """;
  private static final String ORDERED =
      """
      < <= > >= | l T, r T | boolean
      08 minimum maximum | l T, r T | T
      """;
  private static final String CONCATENATION =
      """
      & | l T, r T | T
      & | l T, r E | T
      & | l E, r T | T
      & | l E, r E | T
      """;
  private static final String SCALABLE =
      """
      * / | l T, r T | T
      ** | l T, r integer | T
      """;
  private static final String PHYSICAL =
      """
      * / | l T, r integer | T
      * / | l T, r real | T
      * | l integer, r T | T
      * | l real, r T | T
      / | l T, r T | universal_integer
      """;
  private static final String FILE =
      """
      file_open | f T file, external_name string, open_kind file_open_kind 0
      file_open | status file_open_status out, f T file, external_name string, open_kind file_open_kind 0
      file_close flush | f T file
      endfile | f T file | boolean
      """;

  private PredefinedOperations() {}

  static void addTo(VhdlType type, Map<String, Subtype> standard, boolean has2008) {
    SignatureTable table =
        new SignatureTable(Family.PREDEFINED, has2008, standard, type.companions()::add)
            .with("T", new Subtype.Base(type));
    if (type instanceof VhdlType.Opaque file) {
      table.declare(FILE);
      if (file.element() != null) {
        table
            .with("E", file.element())
            .declare("read | f T file, value E out\nwrite | f T file, value E");
      }
      return;
    }
    table.declare("= /= | l T, r T | boolean");
    if (type.isScalar()) {
      table.declare(ORDERED + "08 to_string | value T | string");
    }
    if (type instanceof VhdlType.Enumerated enumerated) {
      addEnumerated(enumerated, table, standard);
    } else if (type instanceof VhdlType.Numeric numeric) {
      table.declare("+ - | l T, r T | T\n+ - abs | l T | T");
      table.declare(numeric.is(VhdlType.Numeric.Kind.PHYSICAL) ? PHYSICAL : SCALABLE);
      if (!numeric.is(VhdlType.Numeric.Kind.REAL)) {
        table.declare("mod rem | l T, r T | T");
      }
    } else if (type instanceof VhdlType.Array array && array.isVector()) {
      addVector(array.element().type(), table.with("E", array.element()), standard);
    } else if (type instanceof VhdlType.Access) {
      table.declare("deallocate | p T inout");
    }
  }

  private static void addEnumerated(
      VhdlType.Enumerated type, SignatureTable table, Map<String, Subtype> standard) {
    for (int position = 0; position < type.size(); position++) {
      type.companions().add(new Declaration.Literal(type.literals().get(position), type, position));
    }
    if (is(type, "bit", standard) || is(type, "boolean", standard)) {
      table.declare(LOGICAL_SCALAR + "08 rising_edge falling_edge | s T signal | boolean");
    }
    if (is(type, "bit", standard) || type.isLogic()) {
      table.declare("08 ?= ?/= ?< ?<= ?> ?>= | l T, r T | T\n08 ?? | l T | boolean");
    }
  }

  private static void addVector(
      VhdlType element, SignatureTable table, Map<String, Subtype> standard) {
    table.declare(CONCATENATION);
    if (element.isDiscrete()) {
      table.declare(ORDERED);
    }
    if (element.isScalar()) {
      table.declare("08 minimum maximum | l T | E");
    }
    if (element instanceof VhdlType.Enumerated enumerated && enumerated.hasCharacters()) {
      table.declare("08 to_string | value T | string");
    }
    if (is(element, "bit", standard) || is(element, "boolean", standard)) {
      table.declare(LOGICAL_VECTOR + "sll srl sla sra rol ror | l T, r integer | T");
    }
    if (is(element, "bit", standard) || element.isLogic()) {
      table.declare("08 ?= ?/= | l T, r T | E");
    }
  }

  private static boolean is(VhdlType type, String name, Map<String, Subtype> standard) {
    return Objects.requireNonNull(standard.get(name)).type() == type;
  }
}
