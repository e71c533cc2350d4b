package synth.frontend.verilog.procedure;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import synth.base.InputException;
import synth.base.SourceFile;
import synth.frontend.verilog.parse.VerilogLiterals;
import synth.ir.Value;

/** The files that {@code $readmemh} and {@code $readmemb} load. */
final class MemoryFile {
  private static final long NO_ADDRESS = -1;

  /** A word, with the address that the file gives it, or a negative one if it follows the last. */
  record Entry(long address, Value digits) {}

  private MemoryFile() {}

  static List<Entry> read(SourceFile file, char base) {
    String text = file.text();
    List<Entry> entries = new ArrayList<>();
    long address = NO_ADDRESS;
    for (int start = 0, end; start < text.length(); start = end) {
      end = tokenEnd(text, start);
      if (text.charAt(start) <= ' '
          || text.startsWith("//", start)
          || text.startsWith("/*", start)) {
        continue;
      }
      String digits = text.substring(start, end).replace("_", "").toLowerCase(Locale.ROOT);
      if (digits.startsWith("@")) {
        Value number = VerilogLiterals.digits(digits.substring(1), 'h', file.locate(start));
        if (!number.isKnown() || number.toBigInteger(false).bitLength() > Integer.SIZE) {
          throw new InputException(file.locate(start), "syntax", "this is not a valid address");
        }
        address = number.toBigInteger(false).longValue();
      } else {
        entries.add(new Entry(address, VerilogLiterals.digits(digits, base, file.locate(start))));
        address = NO_ADDRESS;
      }
    }
    return entries;
  }

  private static int tokenEnd(String text, int start) {
    if (text.startsWith("//", start) || text.startsWith("/*", start)) {
      String closer = text.charAt(start + 1) == '*' ? "*/" : "\n";
      int close = text.indexOf(closer, start + 2);
      return close < 0 ? text.length() : close + closer.length();
    }
    int end = start + 1;
    while (text.charAt(start) > ' '
        && end < text.length()
        && text.charAt(end) > ' '
        && text.charAt(end) != '/') {
      end++;
    }
    return end;
  }
}
