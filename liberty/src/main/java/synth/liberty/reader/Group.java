package synth.liberty.reader;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;

/** A Liberty group. A complex attribute, such as {@code members(a, b)}, is a group with no body. */
final class Group {
  final String kind;
  final List<String> arguments;
  final Map<String, String> attributes = new HashMap<>();
  final Map<String, float[]> numberLists = new HashMap<>();
  final List<Group> children = new ArrayList<>();
  private final LibertySource source;
  private final int offset;

  Group(String kind, List<String> arguments, LibertySource source, int offset) {
    this.kind = kind;
    this.arguments = arguments;
    this.source = source;
    this.offset = offset;
  }

  Group copy() {
    Group copy = new Group(kind, arguments, source, offset);
    copy.attributes.putAll(attributes);
    copy.children.addAll(children);
    return copy;
  }

  /** For a group whose body the scanner skipped. */
  Group withBody() {
    return Scanner.reread(source, offset);
  }

  String name() {
    return argument(0);
  }

  String argument(int index) {
    return index < arguments.size() ? arguments.get(index) : "";
  }

  /** An attribute's value, or the empty string. */
  String text(String name) {
    return attributes.getOrDefault(name, "");
  }

  boolean has(String name) {
    return attributes.containsKey(name);
  }

  boolean isTrue(String name) {
    return text(name).equalsIgnoreCase("true");
  }

  double number(String name, double otherwise) {
    return has(name) ? parse(text(name), name) : otherwise;
  }

  double numberArgument(int index) {
    return parse(argument(index), kind);
  }

  private double parse(String text, String what) {
    try {
      double number = Double.parseDouble(text);
      if (Double.isFinite(number)) {
        return number;
      }
    } catch (NumberFormatException e) {
      // Reported below, like a number that is not finite.
    }
    throw fault("'" + what + "' must be a number, not '" + text + "'");
  }

  List<Group> all(String childKind) {
    List<Group> found = new ArrayList<>();
    for (Group child : children) {
      if (child.kind.equals(childKind)) {
        found.add(child);
      }
    }
    return found;
  }

  @Nullable Group first(String childKind) {
    for (Group child : children) {
      if (child.kind.equals(childKind)) {
        return child;
      }
    }
    return null;
  }

  Location location() {
    return source.locate(offset);
  }

  InputException fault(String text) {
    return new InputException(location(), "liberty-value", text);
  }
}
