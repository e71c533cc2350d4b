package synth.equiv.match;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import synth.equiv.algebra.HintedDatapath;
import synth.equiv.algebra.SumLemmas;
import synth.equiv.engine.FaninCone;
import synth.equiv.engine.Lemmas;
import synth.equiv.model.Datapath;
import synth.equiv.model.Model;
import synth.equiv.model.StateElement;
import synth.equiv.model.Terminal;
import synth.equiv.model.Ternary;
import synth.ir.Value;
import synth.ir.annotation.hint.StateEncoding;
import synth.ir.annotation.hint.SumStructure;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;

/**
 * Both designs in one graph, reading the same sources, in any pair of states that a correspondence
 * allows. A machine's bits are functions of extra inputs that choose one of its pairs of codes.
 */
public final class Miter {
  private final Pairing pairing;
  private final Aig aig = new Aig();
  private final int[] sources;
  private final int[] candidateStates;
  private final int[] referenceStates;
  private final int[] candidateImages;
  private final int[] referenceImages;
  private final List<HintedDatapath> hinted = new ArrayList<>();
  private final SumLemmas.Layout layout;
  private @Nullable StateNames candidateNames;

  public Miter(Pairing pairing, Correspondence correspondence) {
    this(pairing, correspondence, List.of());
  }

  /** Hinted logic comes first in the graph, as the sweeper keeps the earlier of two equal nodes. */
  public Miter(Pairing pairing, Correspondence correspondence, List<SumStructure> sums) {
    this.pairing = pairing;
    Model reference = pairing.reference();
    Model candidate = pairing.candidate();
    sources = Aigs.addInputs(aig, reference.sources().size());
    candidateStates = Aigs.addInputs(aig, candidate.states().size());
    referenceStates = Aigs.addInputs(aig, reference.states().size());
    correspondence.machines().forEach(this::chooseCodes);
    link(correspondence.links());
    referenceImages = inputImages(reference, source -> sources[source], referenceStates);
    candidateImages = inputImages(candidate, this::candidateSource, candidateStates);
    sums.forEach(structure -> hinted.add(HintedDatapath.build(structure, aig, this::signal)));
    int firstCandidateNode = aig.nodeCount();
    copy(candidate.aig(), candidateImages);
    layout = new SumLemmas.Layout(firstCandidateNode, aig.nodeCount());
    copy(reference.aig(), referenceImages);
  }

  public Pairing pairing() {
    return pairing;
  }

  public Aig aig() {
    return aig;
  }

  /** The input literal of one of the reference's sources. */
  public int source(int index) {
    return sources[index];
  }

  public int referenceState(int index) {
    return referenceStates[index];
  }

  public int candidateState(int index) {
    return candidateStates[index];
  }

  public StateElement.Controls referenceControls(int index) {
    return pairing.reference().states().get(index).controls().map(this::referenceSignal);
  }

  public StateElement.Controls candidateControls(int index) {
    return pairing.candidate().states().get(index).controls().map(this::candidateSignal);
  }

  public Terminal.Sink referenceSink(int index) {
    return pairing.reference().sinks().get(index).map(this::referenceSignal);
  }

  /** The counterpart of the reference's sink with this index. */
  public Terminal.Sink candidateSink(int index) {
    return pairing.candidateSink(index).map(this::candidateSignal);
  }

  /** A signal of the reference's model, in the miter. */
  public Ternary referenceSignal(Ternary signal) {
    return signal.image(referenceImages);
  }

  public Ternary candidateSignal(Ternary signal) {
    return signal.image(candidateImages);
  }

  /** Relates the reference's words to the hinted sums, and to the candidate's if it is RTL too. */
  public Lemmas lemmas() {
    return SumLemmas.of(
        aig,
        layout,
        hinted,
        pairing.candidate().datapath().copied(candidateImages),
        pairing.reference().datapath().copied(referenceImages));
  }

  private int candidateSource(int index) {
    int paired = pairing.interfaces().referenceSource(index);
    if (paired != InterfaceMatch.UNPAIRED) {
      return sources[paired];
    }
    Ternary level = pairing.interfaces().level(index);
    return level.equals(Ternary.X) ? aig.addInput() : level.value();
  }

  /** A number past the last pair chooses the first. */
  private void chooseCodes(ReencodedMachine machine) {
    List<StateEncoding.Codes> codes = machine.codes();
    int[] choice = Aigs.addInputs(aig, Value.indexWidth(codes.size()));
    List<Value> oldCodes = codes.stream().map(StateEncoding.Codes::oldCode).toList();
    List<Value> newCodes = codes.stream().map(StateEncoding.Codes::newCode).toList();
    for (int bit = 0; bit < machine.oldBits().size(); bit++) {
      referenceStates[machine.oldBits().get(bit)] =
          chosenBit(oldCodes, bit, choice, choice.length, 0);
    }
    for (int bit = 0; bit < machine.newBits().size(); bit++) {
      candidateStates[machine.newBits().get(bit)] =
          chosenBit(newCodes, bit, choice, choice.length, 0);
    }
  }

  private int chosenBit(List<Value> codes, int bit, int[] choice, int levels, int first) {
    if (levels == 0) {
      return codes.get(first < codes.size() ? first : 0).get(bit);
    }
    return aig.mux(
        choice[levels - 1],
        chosenBit(codes, bit, choice, levels - 1, first + (1 << (levels - 1))),
        chosenBit(codes, bit, choice, levels - 1, first));
  }

  private void link(List<StateLink> links) {
    for (int state = 0; state < links.size(); state++) {
      StateLink link = links.get(state);
      int target =
          switch (link.kind()) {
            case FREE, MACHINE -> referenceStates[state];
            case CONSTANT -> Aig.FALSE;
            case CANDIDATE -> candidateStates[link.index()];
            case REFERENCE -> referenceStates[link.index()];
          };
      referenceStates[state] = link.inverted() ? Aig.not(target) : target;
    }
  }

  private static int[] inputImages(Model model, IntUnaryOperator source, int[] states) {
    int[] images = new int[model.aig().nodeCount()];
    Arrays.fill(images, 1, images.length, Datapath.ABSENT);
    for (int index = 0; index < model.sources().size(); index++) {
      images[Aig.node(model.sources().get(index).literal())] = source.applyAsInt(index);
    }
    for (int index = 0; index < states.length; index++) {
      images[Aig.node(model.states().get(index).output())] = states[index];
    }
    return images;
  }

  /** The literal of a name in a hint, which may be that of a machine's new bit. */
  private int signal(String name) {
    Integer literal = pairing.reference().signals().get(name);
    if (literal == null) {
      if (candidateNames == null) {
        candidateNames = new StateNames(pairing.candidate());
      }
      return candidateNames.find(name).map(this::candidateState).orElse(Aig.FALSE);
    }
    Aig logic = pairing.reference().aig();
    if (logic.isAnd(Aig.node(literal))) {
      for (int gate : FaninCone.of(logic, literal).gates(logic)) {
        referenceImages[gate] = Aigs.copyAnd(logic, gate, referenceImages, aig);
      }
    }
    return Aigs.image(referenceImages, literal);
  }

  private void copy(Aig logic, int[] images) {
    for (int node = 1; node < images.length; node++) {
      if (logic.isAnd(node)) {
        images[node] = Aigs.copyAnd(logic, node, images, aig);
      }
    }
  }
}
