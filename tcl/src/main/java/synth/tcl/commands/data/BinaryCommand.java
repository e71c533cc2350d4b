package synth.tcl.commands.data;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import synth.tcl.Arguments;
import synth.tcl.Ensemble;
import synth.tcl.Interpreter;
import synth.tcl.TclException;
import synth.tcl.TclValue;

/** The command {@code binary}, for strings, bits, hexadecimal digits and integers. */
public final class BinaryCommand {
  private static final int BYTE_MASK = 0xff;

  /** One field of a format. Its count is empty, digits or a star. */
  private record Field(char letter, boolean unsigned, String count) {
    static List<Field> all(String format) {
      return Pattern.compile("(\\S)(u?)(\\*|\\d{0,9})")
          .matcher(format)
          .results()
          .map(Field::of)
          .toList();
    }

    private static Field of(MatchResult match) {
      return new Field(match.group(1).charAt(0), !match.group(2).isEmpty(), match.group(3));
    }

    /** The bits of one character, digit or number. */
    int bits() {
      return switch (letter) {
        case 'b', 'B' -> 1;
        case 'h', 'H' -> Byte.SIZE / 2;
        case 'a', 'A', 'c' -> Byte.SIZE;
        case 's', 'S' -> Short.SIZE;
        case 'i', 'I' -> Integer.SIZE;
        case 'w', 'W' -> Long.SIZE;
        default -> throw new TclException("bad field specifier \"" + letter + "\"");
      };
    }

    int countOr(int all) {
      return count.isEmpty() ? 1 : count.equals("*") ? all : Integer.parseInt(count);
    }

    boolean isText() {
      return letter == 'a' || letter == 'A';
    }

    /** How far up the part at an index lies, among so many of one size. Capitals start high. */
    int shift(int index, int parts, int size) {
      return (Character.isUpperCase(letter) ? parts - 1 - index % parts : index % parts) * size;
    }
  }

  private BinaryCommand() {}

  public static void install(Interpreter tcl) {
    Ensemble.define(
        tcl,
        "binary",
        binary -> {
          binary.add("format", "formatString ?arg ...?", BinaryCommand::format);
          binary.add("scan", "value formatString ?varName ...?", args -> scan(tcl, args));
        });
  }

  private static TclValue operand(Arguments args, int index) {
    if (!args.has(index)) {
      throw new TclException("not enough arguments for all format specifiers");
    }
    return args.get(index);
  }

  private static TclValue format(Arguments args) {
    StringBuilder bytes = new StringBuilder();
    int next = 1;
    for (Field field : Field.all(args.text(0))) {
      TclValue value = operand(args, next++);
      if (field.isText()) {
        int length = field.countOr(value.toString().length());
        bytes.append(value + (field.letter == 'a' ? "\0" : " ").repeat(length), 0, length);
      } else if (field.bits() < Byte.SIZE) {
        packDigits(field, value.toString(), bytes);
      } else {
        packNumbers(field, field.count.isEmpty() ? List.of(value) : value.asList(), bytes);
      }
    }
    return TclValue.of(bytes.toString());
  }

  private static void packDigits(Field field, String digits, StringBuilder bytes) {
    int perByte = Byte.SIZE / field.bits();
    int count = field.countOr(digits.length());
    for (int at = 0, packed = 0; at < count; at++) {
      int digit = at < digits.length() ? Character.digit(digits.charAt(at), 1 << field.bits()) : 0;
      if (digit < 0) {
        String kind = field.bits() == 1 ? "binary" : "hexadecimal";
        throw new TclException("expected " + kind + " string but got \"" + digits + "\" instead");
      }
      packed |= digit << field.shift(at, perByte, field.bits());
      if ((at + 1) % perByte == 0 || at + 1 == count) {
        bytes.append((char) packed);
        packed = 0;
      }
    }
  }

  private static void packNumbers(Field field, List<TclValue> numbers, StringBuilder bytes) {
    int count = field.countOr(numbers.size());
    if (count > numbers.size()) {
      throw new TclException("number of elements in list does not match count");
    }
    int size = field.bits() / Byte.SIZE;
    for (int at = 0; at < count * size; at++) {
      long number = numbers.get(at / size).asInteger().longValue();
      bytes.append((char) ((number >> field.shift(at, size, Byte.SIZE)) & BYTE_MASK));
    }
  }

  private static TclValue scan(Interpreter tcl, Arguments args) {
    String bytes = args.text(0);
    int assigned = 0;
    for (Field field : Field.all(args.text(1))) {
      String variable = operand(args, 2 + assigned).toString();
      int count = field.countOr(bytes.length() * Byte.SIZE / field.bits());
      long length = ((long) count * field.bits() + Byte.SIZE - 1) / Byte.SIZE;
      if (length > bytes.length()) {
        break;
      }
      tcl.variables().set(variable, unpack(field, count, bytes.substring(0, (int) length)));
      bytes = bytes.substring((int) length);
      assigned++;
    }
    return TclValue.of(assigned);
  }

  private static TclValue unpack(Field field, int count, String bytes) {
    int bits = field.bits();
    if (field.isText()) {
      return TclValue.of(field.letter == 'a' ? bytes : bytes.replaceFirst("[ \\x00]+\\z", ""));
    } else if (bits < Byte.SIZE) {
      StringBuilder digits = new StringBuilder();
      for (int at = 0, perByte = Byte.SIZE / bits; at < count; at++) {
        int digit = bytes.charAt(at / perByte) >> field.shift(at, perByte, bits);
        digits.append(Integer.toHexString(digit & ((1 << bits) - 1)));
      }
      return TclValue.of(digits.toString());
    }
    List<TclValue> numbers = new ArrayList<>();
    for (int start = 0, size = bits / Byte.SIZE; start < bytes.length(); start += size) {
      byte[] highFirst = new byte[size];
      for (int at = 0; at < size; at++) {
        highFirst[size - 1 - field.shift(at, size, 1)] = (byte) bytes.charAt(start + at);
      }
      numbers.add(
          TclValue.ofNumber(
              field.unsigned ? new BigInteger(1, highFirst) : new BigInteger(highFirst)));
    }
    return TclValue.list(numbers);
  }
}
