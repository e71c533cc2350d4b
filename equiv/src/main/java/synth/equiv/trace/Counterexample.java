package synth.equiv.trace;

import java.util.List;
import java.util.Map;
import java.util.Set;
import synth.base.Location;
import synth.base.SourceFile;
import synth.equiv.model.StateElement;
import synth.equiv.model.Subject;
import synth.equiv.model.Terminal;

/**
 * An input sequence at whose last step the two designs differ. Values are strings of 0, 1, x and z,
 * most significant first.
 */
public record Counterexample(Side reference, Side candidate, List<Wave> inputs, Symptom symptom) {
  /**
   * What a bench must know of one design.
   *
   * @param ports its name for each port of the netlist that it has
   * @param boxes the same for instances of black boxes
   * @param start its stored bits at the first step
   */
  public record Side(
      Subject subject,
      Set<SourceFile> files,
      Map<String, String> ports,
      Map<String, String> boxes,
      List<Start> start) {}

  /**
   * The values, step by step, of an input port or of an output pin of a black box.
   *
   * @param box the instance name of the black box, or empty
   * @param matters whether the symptom can depend on it within one cycle, or it is a clock or reset
   */
  public record Wave(String box, String name, List<String> values, boolean matters) {
    public String path() {
      return box.isEmpty() ? name : box + "." + name;
    }
  }

  /**
   * The value with which a stored bit starts.
   *
   * @param writtenAt the first step that gives it a value, or the number of steps if none does
   * @param changesAt the first step that gives it another value, likewise
   * @param matters whether the symptom can depend on it within one cycle
   */
  public record Start(
      StateElement.Identity bit, boolean value, int writtenAt, int changesAt, boolean matters) {}

  /** Where to look in one design. */
  public sealed interface Probe {}

  /** An output port or an input pin of a black box. */
  public record AtTerminal(Terminal terminal) implements Probe {}

  /** A stored bit, or its complement. */
  public record AtState(StateElement.Identity bit, boolean inverted) implements Probe {}

  /** Whether the drivers of a wire of the netlist fight. */
  public record AtWire(String name) implements Probe {}

  /** The bit that differs, with one digit for each step in either design. */
  public record Symptom(
      String subject,
      Location location,
      Probe inReference,
      Probe inCandidate,
      String expected,
      String actual) {}

  public int steps() {
    return symptom.expected().length();
  }

  /** The difference in one sentence. */
  public String describe() {
    if (symptom.inCandidate() instanceof AtWire) {
      return "the drivers of "
          + symptom.subject()
          + " fight in the netlist while none do in the reference";
    }
    int last = steps() - 1;
    return symptom.subject()
        + " is "
        + symptom.expected().charAt(last)
        + " in the reference but "
        + symptom.actual().charAt(last)
        + " in the netlist";
  }
}
