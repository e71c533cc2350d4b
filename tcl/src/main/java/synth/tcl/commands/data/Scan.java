package synth.tcl.commands.data;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import synth.tcl.Arguments;
import synth.tcl.Interpreter;
import synth.tcl.TclException;
import synth.tcl.TclValue;

/** The {@code scan} command. */
final class Scan {
  private static final Pattern DIRECTIVE =
      Pattern.compile("%(\\*?)([0-9]{0,6})l*(\\[\\^?]?[^]]*]|[^%])|%%|.", Pattern.DOTALL);

  private final String text;
  private final List<TclValue> values = new ArrayList<>();
  private int at;

  private Scan(String text) {
    this.text = text;
  }

  static TclValue run(Interpreter tcl, Arguments args) {
    Scan scan = new Scan(args.text(0));
    int fields = 0;
    boolean matching = true;
    for (Matcher directive = DIRECTIVE.matcher(args.text(1)); directive.find(); ) {
      fields += "".equals(directive.group(1)) ? 1 : 0;
      matching = matching && scan.read(directive);
    }
    int count = scan.values.size();
    boolean exhausted = count == 0 && args.text(0).isBlank();
    if (!args.has(2)) {
      while (!exhausted && scan.values.size() < fields) {
        scan.values.add(TclValue.empty());
      }
      return TclValue.list(scan.values);
    } else if (args.size() - 2 != fields) {
      throw new TclException("different numbers of variable names and field specifiers");
    }
    ListCommands.assign(tcl, args.from(2).subList(0, count), scan.values, 0);
    return TclValue.of(exhausted ? -1 : count);
  }

  private boolean read(Matcher directive) {
    String kind = directive.group(3);
    if (directive.group().isBlank()
        || (kind != null && !kind.equals("c") && !kind.startsWith("["))) {
      while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
        at++;
      }
    }
    if (kind == null) {
      return directive.group().isBlank()
          || text.startsWith(directive.group().substring(0, 1), at++);
    }
    int width = directive.group(2).isEmpty() ? text.length() : Integer.parseInt(directive.group(2));
    Matcher field = pattern(kind).matcher(text).region(at, Math.min(text.length(), at + width));
    if (!field.lookingAt()) {
      return false;
    }
    at = field.end();
    if (directive.group(1).isEmpty()) {
      values.add(value(kind, field.group()));
    }
    return true;
  }

  private static Pattern pattern(String kind) {
    return Regexes.compile(
        switch (kind.charAt(0)) {
          case 'd', 'u' -> "[-+]?[0-9]+";
          case 'x', 'X' -> "(?:0[xX])?[0-9a-fA-F]+";
          case 'i' -> "[-+]?(?:0[xX][0-9a-fA-F]+|0[0-7]*|[0-9]+)";
          case 'o' -> "[0-7]+";
          case 'b' -> "[01]+";
          case 'f', 'e', 'g' -> "[-+]?(?:[0-9]+\\.?[0-9]*|\\.[0-9]+)(?:[eE][-+]?[0-9]+)?";
          case 's' -> "\\S+";
          case 'c' -> ".";
          case '[' -> kind + "+";
          default -> throw new TclException("bad scan conversion character \"" + kind + "\"");
        },
        Pattern.DOTALL);
  }

  private static TclValue value(String kind, String field) {
    return switch (kind.charAt(0)) {
      case 'd', 'u' -> TclValue.ofNumber(new BigInteger(field));
      case 'x', 'X' -> TclValue.ofNumber(new BigInteger(field.replaceFirst("^0[xX]", ""), 16));
      case 'i' -> TclValue.ofNumber(TclValue.of(field).asInteger());
      case 'o' -> TclValue.ofNumber(new BigInteger(field, 8));
      case 'b' -> TclValue.ofNumber(new BigInteger(field, 2));
      case 'f', 'e', 'g' -> TclValue.ofNumber(Double.parseDouble(field));
      case 'c' -> TclValue.of(field.charAt(0));
      default -> TclValue.of(field);
    };
  }
}
