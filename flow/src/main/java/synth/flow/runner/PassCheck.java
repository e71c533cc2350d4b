package synth.flow.runner;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import synth.base.InputException;
import synth.base.Location;
import synth.base.Workers;
import synth.equiv.Conclusion;
import synth.equiv.Equivalence;
import synth.equiv.guide.Guide;
import synth.ir.Design;
import synth.ir.Netlist;
import synth.ir.analysis.Invariants;
import synth.ir.annotation.OptimizedBoundary;
import synth.liberty.Library;

/**
 * Checks each pass's result against the RTL, so that the first one to fail names the pass at fault.
 */
public final class PassCheck implements Consumer<PassResult> {
  /** Ends a run in which a pass has broken the design. */
  public static final class Fault extends InputException {
    private static final long serialVersionUID = 1;

    Fault(String pass, String text) {
      super(Location.NONE, "faulty-pass", "pass '" + pass + "' " + text);
    }
  }

  private final Design rtl;
  private final Library library;
  private final BiConsumer<String, Conclusion> listener;

  /** The listener hears of each proof, with the words that say what was proved. */
  public PassCheck(Design rtl, Library library, BiConsumer<String, Conclusion> listener) {
    this.rtl = rtl;
    this.library = library;
    this.listener = listener;
  }

  @Override
  public void accept(PassResult finished) {
    String pass = finished.pass();
    Netlist result = finished.netlist().get();
    Design source = finished.source().orElse(rtl);
    if (source.find(result.name()).isEmpty()
        || !result.annotations(OptimizedBoundary.class).isEmpty()) {
      return;
    }
    Invariants.firstBroken(result)
        .ifPresent(
            broken -> {
              throw new Fault(pass, "broke an invariant: " + broken);
            });
    List<Netlist> netlists = new ArrayList<>(source.netlists());
    netlists.add(result);
    Design changed = new Design(result.name(), netlists);
    Conclusion conclusion =
        Equivalence.check(
            new Design(result.name(), source.netlists()),
            changed,
            library,
            Guide.of(changed),
            Workers.SINGLE);
    listener.accept("'" + result.name() + "' after pass '" + pass + "'", conclusion);
    if (conclusion.verdict() == Conclusion.Verdict.DIFFERENT) {
      throw new Fault(pass, "changed the behaviour of '" + result.name() + "'");
    }
  }
}
