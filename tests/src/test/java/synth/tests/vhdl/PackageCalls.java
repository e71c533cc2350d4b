package synth.tests.vhdl;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import synth.frontend.vhdl.analysis.Analyzer;
import synth.frontend.vhdl.library.UnitCatalog;
import synth.frontend.vhdl.standard.Standard;
import synth.frontend.vhdl.syntax.Identifier;
import synth.frontend.vhdl.tree.DataObject;
import synth.frontend.vhdl.tree.Declaration;
import synth.frontend.vhdl.tree.Subprogram;
import synth.frontend.vhdl.tree.Subtype;
import synth.frontend.vhdl.tree.VhdlScope;
import synth.frontend.vhdl.tree.VhdlType;

/**
 * Calls of every function that a built-in package declares, as VHDL text. Operands are cut from the
 * bytes of a vector {@code d}, one byte for each, and have odd ranges. A parameter for which there
 * is no rule here is an error, so no function goes without a case.
 */
final class PackageCalls {
  /** Whether to try every combination of options, and not only each option and a few mixtures. */
  static final boolean THOROUGH = Boolean.getBoolean("synth.thorough");

  /**
   * One call.
   *
   * @param needsConstants whether it has no meaning on signals
   * @param divides whether its result is undefined for a second operand of 0
   * @param takesMetavalues whether its result for unknown bits is more than an accident
   */
  record Call(
      String text,
      String resultType,
      boolean needsConstants,
      boolean divides,
      boolean takesMetavalues) {}

  private static final Map<String, List<String>> RANGES =
      Map.of(
          "vector", List.of("5 to 8", "6 downto 3", "4 downto 2"),
          "fixed", List.of("1 downto -2", "4 downto 2", "-1 downto -4", "2 downto -1"),
          "float", List.of("4 downto -3", "3 downto -4"));

  /** The values of parameters that must be constant, by name. */
  private static final Map<String, String> CONSTANTS =
      Map.ofEntries(
          Map.entry("size", "3 6 12"),
          Map.entry("new_size", "2 6"),
          Map.entry("left_index", "2 0 5 1"),
          Map.entry("right_index", "-2 -1 0 1"),
          Map.entry("left_index2", "1 4"),
          Map.entry("right_index2", "-3 1"),
          Map.entry("width", "4"),
          Map.entry("fraction", "1 4"),
          Map.entry("width2", "5 2"),
          Map.entry("fraction2", "3 0"),
          Map.entry("exponent_width", "4 3 5"),
          Map.entry("fraction_width", "3 4 2"),
          Map.entry("guard_bits", "0 1 5"),
          Map.entry("guard", "0 1 2 3"),
          Map.entry("operation", "'+' '-' '*' '/' '1' 'R' 'r' 'M' 'm' 'A' 'a' 'N' 'n' 'X'"));

  private static final List<String> REALS =
      List.of("1.3", "-2.71", "0.0625", "9.0", "0.0", "-0.375", "2.5", "0.003", "-700.0", "3.96");

  private final String name;
  private final Random random = new Random(1);
  private final Map<String, String> subtypes = new LinkedHashMap<>();
  private final List<Call> calls = new ArrayList<>();

  PackageCalls(String name) {
    this.name = name;
    Analyzer analyzer = new Analyzer(new UnitCatalog(), new Standard(true, true));
    VhdlScope scope = ((Declaration.PackageUnit) analyzer.find("ieee", name, "")).scope();
    for (String key : new TreeSet<>(scope.asSource().keys())) {
      for (Declaration declaration : scope.local(key)) {
        // Edges are tested with flip-flops, and what comes with every type by random designs.
        if (declaration instanceof Subprogram function
            && function.isFunction()
            && function.family() != Subprogram.Family.PREDEFINED
            && !key.endsWith("ing_edge")
            && !isExtension(key, function)) {
          addCalls(key, function);
        }
      }
    }
  }

  List<Call> calls() {
    return calls;
  }

  /** The subtypes that the operands are converted to. */
  String declarations() {
    return subtypes.entrySet().stream()
        .map(entry -> "  subtype " + entry.getValue() + " is " + entry.getKey() + ";\n")
        .collect(Collectors.joining());
  }

  /** The drafts of the standard had this conversion, and GHDL has not. */
  private boolean isExtension(String key, Subprogram function) {
    return key.equals("to_ufixed")
        && function.parameters().get(0).type().toString().endsWith("sfixed");
  }

  private void addCalls(String key, Subprogram function) {
    List<DataObject> formals = function.parameters();
    List<DataObject> options = formals.stream().filter(PackageCalls::isOption).toList();
    int shapes =
        formals.stream()
            .filter(formal -> !isOption(formal))
            .mapToInt(this::shapeCount)
            .max()
            .orElse(1);
    Set<Call> distinct = new LinkedHashSet<>();
    for (int shape = 0; shape < shapes; shape++) {
      distinct.add(call(key, function, shape, Map.of()));
    }
    for (Map<DataObject, String> chosen : combinations(options)) {
      for (int turn = 0; turn < (THOROUGH ? shapes : 1); turn++) {
        distinct.add(call(key, function, THOROUGH ? turn : random.nextInt(shapes), chosen));
      }
    }
    calls.addAll(distinct);
  }

  private static boolean isOption(DataObject formal) {
    return formal.initial() != null
        && (formal.type() instanceof VhdlType.Enumerated || formal.name().key().contains("guard"));
  }

  private List<Map<DataObject, String>> combinations(List<DataObject> options) {
    List<Map<DataObject, String>> all = List.of(Map.of());
    List<Map<DataObject, String>> few = new ArrayList<>();
    for (DataObject option : options) {
      List<Map<DataObject, String>> longer = new ArrayList<>();
      for (String value : values(option)) {
        few.add(Map.of(option, value));
        for (Map<DataObject, String> earlier : all) {
          longer.add(new HashMap<>(earlier));
          longer.get(longer.size() - 1).put(option, value);
        }
      }
      all = longer;
    }
    for (int mixture = 0; mixture < options.size() - 1; mixture++) {
      few.add(all.get(random.nextInt(all.size())));
    }
    return THOROUGH ? all : few;
  }

  private static List<String> values(DataObject formal) {
    String listed = CONSTANTS.get(formal.name().key());
    if (listed != null) {
      return List.of(listed.split(" "));
    }
    VhdlType.Enumerated type = (VhdlType.Enumerated) formal.type();
    return type.isLogic()
        ? List.of("'0'", "'1'")
        : type.literals().stream().map(Identifier::spelling).toList();
  }

  private int shapeCount(DataObject formal) {
    if (formal.type().is(VhdlType.Numeric.Kind.REAL)) {
      return THOROUGH || name.equals("math_real") ? REALS.size() : 3;
    }
    return formal.type().isVector() && !isString(formal) ? ranges(formal).size() : 2;
  }

  private static boolean isString(DataObject formal) {
    return formal.type().toString().equals("string");
  }

  private static List<String> ranges(DataObject formal) {
    String type = formal.type().toString();
    return RANGES.get(
        type.endsWith("fixed") ? "fixed" : type.endsWith("float") ? "float" : "vector");
  }

  private Call call(String key, Subprogram function, int shape, Map<DataObject, String> chosen) {
    // GHDL's operators and its aliases of to_string take no named arguments.
    boolean positional = key.startsWith("\"") || key.matches("to_b.*string");
    List<String> arguments = new ArrayList<>();
    List<DataObject> formals = function.parameters();
    for (int position = 0; position < formals.size(); position++) {
      DataObject formal = formals.get(position);
      String actual =
          isOption(formal) ? chosen.get(formal) : operand(key, function, position, shape);
      if (actual != null) {
        arguments.add(positional ? actual : formal.name().key() + " => " + actual);
      }
    }
    VhdlType result = function.result().type();
    String text =
        "ieee."
            + name
            + "."
            + key
            + (arguments.isEmpty() ? "" : "(" + String.join(", ", arguments) + ")");
    if (name.endsWith("_pkg") && key.startsWith("\"") && arguments.size() == 2) {
      // By its expanded name, GHDL cannot tell such an operator from the predefined one.
      text = "(" + String.join(" " + key.replace("\"", "") + " ", arguments) + ")";
    }
    return new Call(
        text,
        result.toString(),
        result.is(VhdlType.Numeric.Kind.REAL)
            || key.equals("resolved")
            || key.startsWith("from_")
            || (key.equals("scalb") && name.equals("fixed_pkg")),
        key.matches("\"(/|rem|mod)\"") && name.startsWith("numeric"),
        !(name.matches("std_logic_(arith|.*signed)") && result.toString().equals("boolean")));
  }

  private String operand(String key, Subprogram function, int position, int shape) {
    DataObject formal = function.parameters().get(position);
    VhdlType type = formal.type();
    int low = Byte.SIZE * Math.min(position, 2);
    // Most functions get operands of unlike ranges, in the first shape too if that leaves the
    // lengths equal.
    int turn = shape + (key.matches("\"(n?and|x?n?or)\"") ? 0 : position);
    if (position > 0
        && key.matches("to_([us]fix(ed)?|float)|from_.*")
        && function.parameters().get(0).type().toString().matches("std_ulogic_vector|string")) {
      turn = 0;
    } else if (key.matches("to_([us]fix(ed)?|float)")
        && type.toString().equals("std_ulogic_vector")) {
      return bitsOfALayout(key, function);
    }
    if (CONSTANTS.containsKey(formal.name().key())) {
      List<String> values = values(formal);
      return values.get((turn == 0 ? 0 : shape) % values.size());
    } else if (type.is(VhdlType.Numeric.Kind.REAL)) {
      return real(key, function, turn);
    } else if (key.equals("bitstoreal")) {
      return "x\"C02\" & d & x\"0000000\"";
    } else if (isString(formal)) {
      return "\"" + digits(key, function) + "\"";
    } else if (type.isVector()) {
      String range = ranges(formal).get(turn % ranges(formal).size());
      // Beside an integer, or for a float without denormals, a number needs a whole part.
      boolean whole =
          key.equals("to_float")
              || function.parameters().stream()
                  .limit(2)
                  .anyMatch(
                      other -> other.name().key().matches("l|r|arg") && other.type().isDiscrete());
      return vector(type.toString(), whole && range.startsWith("-") ? "3 downto 0" : range, low);
    } else if (type.is(VhdlType.Numeric.Kind.INTEGER)) {
      boolean natural =
          formal.subtype() instanceof Subtype.Named named
              && named.mark().name().key().equals("natural");
      // The IEEE's own "rem" and the "/" of bits fail on an integer that is wider than its vector.
      int width =
          name.equals("math_real")
                  || (key.equals("\"rem\"") && position == 0)
                  || (key.equals("\"/\"") && name.startsWith("numeric_bit"))
              ? 3
              : 3 + 2 * (shape % 2);
      return (natural || name.equals("math_real") ? "natural_of" : "integer_of")
          + slice("(d", low, width)
          + ")";
    } else if (type.isLogic() || type.toString().equals("bit")) {
      return (type.isLogic() ? "d(" : "b(") + low + ")";
    }
    throw new AssertionError("no case for " + formal.name() + " of " + key + " in " + name);
  }

  /** As many bits as the first values of the other parameters ask for. */
  private String bitsOfALayout(String key, Subprogram function) {
    boolean indexed = function.parameters().get(1).name().key().equals("left_index");
    return slice("d", 0, key.equals("to_float") ? 8 : indexed ? 5 : 4);
  }

  private String vector(String type, String range, int low) {
    String[] bounds = range.split(" ");
    int width = Math.abs(Integer.parseInt(bounds[0]) - Integer.parseInt(bounds[2])) + 1;
    String mark =
        subtypes.computeIfAbsent(type + "(" + range + ")", absent -> "operand" + subtypes.size());
    boolean bits = type.equals("bit_vector") || name.startsWith("numeric_bit");
    return mark + slice(bits ? "(b" : "(d", low, width) + ")";
  }

  private static String slice(String vector, int low, int width) {
    return vector + "(" + (low + width - 1) + " downto " + low + ")";
  }

  private String real(String key, Subprogram function, int turn) {
    double number = Double.parseDouble(REALS.get(turn % REALS.size()));
    boolean unsigned =
        Stream.concat(function.profile().parameters().stream(), Stream.of(function.result().type()))
            .anyMatch(type -> type.toString().endsWith("ufixed"));
    if (name.equals("math_real")) {
      double small = number / (Math.abs(number) + 1);
      number =
          key.matches("arc(sin|cos|tanh)")
              ? small
              : key.matches("log.*|sqrt|arccosh|arctan|\"\\*\\*\"")
                  ? Math.abs(small) * 3 + 1.5
                  : key.equals("\"mod\"") ? number + 0.25 : number % 10;
    }
    return "real'(" + (unsigned ? Math.abs(number) : number) + ")";
  }

  /** Text of the layout that the other parameters give. */
  private String digits(String key, Subprogram function) {
    int base = key.startsWith("from_h") ? 2 : key.startsWith("from_o") ? 1 : 0;
    String choices =
        name.equals("float_pkg")
            ? "1:0110:101 265 B5"
            : switch (function.parameters().size()) {
              case 1 -> "10_1.01 52.4 A1.8";
              case 2 -> "01.11 1.6 1.C";
              default -> "011.01 3.2 3.4";
            };
    return choices.split(" ")[base];
  }
}
