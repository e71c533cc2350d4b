package synth.cli.flow;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Map;

/** Words for what no diagnostic foresaw. */
public final class Crash {
  private Crash() {}

  /** One line for the user, or the whole stack if the variable {@code SYNTH_TRACE} is set. */
  public static String describe(Throwable fault, Map<String, String> environment) {
    if (environment.containsKey("SYNTH_TRACE")) {
      StringWriter trace = new StringWriter();
      fault.printStackTrace(new PrintWriter(trace));
      return trace.toString();
    } else if (fault instanceof OutOfMemoryError) {
      long megabytes = Runtime.getRuntime().maxMemory() >> 20;
      return "synth: error: out of memory at "
          + megabytes
          + " MB; allow more, as with SYNTH_MEMORY="
          + (megabytes / 512 + 1)
          + "g, or use fewer -threads [out-of-memory]";
    } else if (fault instanceof StackOverflowError) {
      return "synth: error: the input is nested too deeply [nesting-limit]";
    }
    StackTraceElement[] stack = fault.getStackTrace();
    return "synth: error: a fault in synth itself: "
        + fault
        + (stack.length == 0
            ? ""
            : " (" + stack[0].getFileName() + ":" + stack[0].getLineNumber() + ")")
        + "; SYNTH_TRACE=1 shows the details for a report [internal]";
  }
}
