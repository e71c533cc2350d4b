package synth.frontend.vhdl.standard;

import java.util.ArrayList;
import java.util.List;
import synth.frontend.vhdl.syntax.Identifier;
import synth.frontend.vhdl.tree.DataObject;
import synth.frontend.vhdl.tree.Declaration;
import synth.frontend.vhdl.tree.Subprogram.Family;
import synth.frontend.vhdl.tree.Subtype;
import synth.frontend.vhdl.tree.VhdlType;
import synth.frontend.vhdl.tree.VhdlType.Numeric.Kind;

/** The packages of library {@code std}, and {@code ambit.attributes}. */
final class StdPackages {
  private static final String CONTROL_CHARACTERS =
      "nul soh stx etx eot enq ack bel bs ht lf vt ff cr so si dle dc1 dc2 dc3 dc4 nak syn etb can"
          + " em sub esc fsp gsp rsp usp";
  private static final String STRINGS =
      """
      now | | delay_length
      08 to_bstring to_binary_string to_ostring to_octal_string to_hstring to_hex_string | value bit_vector | string
      08 to_string | value real, digits natural | string
      08 to_string | value real, format string | string
      08 to_string | value time, unit time | string
      """;
  private static final String LINE_TRANSFERS =
      """
      read | l line inout, value T out
      read | l line inout, value T out, good boolean out
      write | l line inout, value T, justified side 0, field width 0
      """;
  static final String VECTOR_TRANSFERS =
      """
      read bread binary_read oread octal_read hread hex_read | l line inout, value T out
      read bread binary_read oread octal_read hread hex_read | l line inout, value T out, good boolean out
      write bwrite binary_write owrite octal_write hwrite hex_write | l line inout, value T, justified side 0, field width 0
      """;

  private StdPackages() {}

  static void standard(PackageBuilder unit, VhdlType universalInteger, VhdlType universalReal) {
    Subtype bool = unit.enumeration("boolean", List.of("false", "true"), false);
    Subtype bit = unit.enumeration("bit", List.of("'0'", "'1'"), false);
    Subtype character = unit.enumeration("character", characters(), false);
    unit.enumeration("severity_level", List.of("note", "warning", "error", "failure"), false);
    unit.enumeration("file_open_kind", List.of("read_mode", "write_mode", "append_mode"), false);
    unit.enumeration(
        "file_open_status", List.of("open_ok", "status_error", "name_error", "mode_error"), false);
    unit.type("universal_integer", new Subtype.Base(universalInteger));
    Subtype anyReal = unit.type("universal_real", new Subtype.Base(universalReal));
    Subtype integer = unit.type("integer", numeric("integer", Kind.INTEGER, Integer.SIZE));
    Subtype natural = unit.subtype("natural", PackageBuilder.ranged(integer, 0, Integer.MAX_VALUE));
    Subtype positive =
        unit.subtype("positive", PackageBuilder.ranged(integer, 1, Integer.MAX_VALUE));
    Subtype real = unit.type("real", numeric("real", Kind.REAL, Double.SIZE));
    Subtype time = unit.type("time", numeric("time", Kind.PHYSICAL, Long.SIZE));
    addTimeUnits(time.type());
    unit.subtype("delay_length", PackageBuilder.ranged(time, 0, Long.MAX_VALUE));
    Subtype string = unit.vector("string", positive, character);
    unit.vector("bit_vector", natural, bit);
    if (unit.has2008()) {
      unit.vector("boolean_vector", natural, bool);
      unit.vector("integer_vector", natural, integer);
      unit.vector("real_vector", natural, real);
      unit.vector("time_vector", natural, time);
    }
    unit.declare(new Declaration.Attribute(Identifier.builtIn("foreign"), string));
    unit.signatures(Family.PREDEFINED)
        .with("R", anyReal)
        .declare(
            "* / | l R, r universal_integer | R\n* | l universal_integer, r R | R\n" + STRINGS);
  }

  static void textio(PackageBuilder unit, Standard standard) {
    unit.type("line", new Subtype.Base(new VhdlType.Access("line", standard.subtype("string"))));
    Subtype text = unit.type("text", new Subtype.Base(new VhdlType.Opaque("text")));
    unit.enumeration("side", List.of("right", "left"), false);
    unit.subtype("width", standard.subtype("natural"));
    for (String name : List.of("input", "output")) {
      unit.declare(
          new DataObject(
              Identifier.builtIn(name), DataObject.Kind.FILE, DataObject.Mode.LOCAL, text, null));
    }
    SignatureTable table = unit.signatures(Family.TEXT);
    table.declare(
        """
        readline writeline tee | f text file, l line inout
        write | f text file, value string
        write | l line inout, value real, justified side 0, field width 0, digits natural 0
        write | l line inout, value time, justified side 0, field width 0, unit time 1000000
        read | l line inout, value real out
        read | l line inout, value real out, good boolean out
        read | l line inout, value time out
        08 swrite string_write | l line inout, value string, justified side 0, field width 0
        08 sread string_read | l line inout, value string out, strlen natural out
        """);
    for (String type : List.of("bit", "boolean", "character", "integer", "string")) {
      table.with("T", standard.subtype(type)).declare(LINE_TRANSFERS);
    }
    table.with("T", standard.subtype("bit_vector")).declare(VECTOR_TRANSFERS);
  }

  static void logicTransfers(PackageBuilder unit, Standard standard) {
    SignatureTable table = unit.signatures(Family.TEXT);
    table.with("T", standard.subtype("std_ulogic")).declare(LINE_TRANSFERS);
    table.with("T", standard.subtype("std_ulogic_vector")).declare(VECTOR_TRANSFERS);
    table.with("T", standard.subtype("std_logic_vector")).declare(VECTOR_TRANSFERS);
  }

  static void env(PackageBuilder unit) {
    unit.signatures(Family.TEXT)
        .declare("stop finish | status integer 0\nresolution_limit | | delay_length");
  }

  static void attributes(PackageBuilder unit, Standard standard) {
    String flags =
        "state_vector reachable minimize template signed_type sync_set_reset async_set_reset"
            + " sync_set_reset_process async_set_reset_process keep dont_touch keep_hierarchy"
            + " black_box";
    String texts =
        "encoding preserve initial enum_encoding resolution sync_set_reset_local"
            + " async_set_reset_local";
    for (String name : flags.split(" ")) {
      unit.declare(
          new Declaration.Attribute(Identifier.builtIn(name), standard.subtype("boolean")));
    }
    for (String name : texts.split(" ")) {
      unit.declare(new Declaration.Attribute(Identifier.builtIn(name), standard.subtype("string")));
    }
  }

  private static Subtype numeric(String name, Kind kind, int width) {
    return new Subtype.Base(new VhdlType.Numeric(name, kind, width, false));
  }

  private static void addTimeUnits(VhdlType time) {
    long femtoseconds = 1;
    for (String name : List.of("fs", "ps", "ns", "us", "ms", "sec", "min", "hr")) {
      femtoseconds *= name.equals("fs") ? 1 : name.equals("min") || name.equals("hr") ? 60 : 1000;
      time.companions().add(new Declaration.Literal(Identifier.builtIn(name), time, femtoseconds));
    }
  }

  /** The literals of ISO 8859-1. */
  private static List<String> characters() {
    List<String> literals = new ArrayList<>(List.of(CONTROL_CHARACTERS.split(" ")));
    for (char code = ' '; code <= 0xFF; code++) {
      boolean control = code >= 0x80 && code < 0xA0;
      literals.add(code == 0x7F ? "del" : control ? "c" + (int) code : "'" + code + "'");
    }
    return literals;
  }
}
