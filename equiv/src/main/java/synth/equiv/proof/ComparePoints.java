package synth.equiv.proof;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import synth.base.Location;
import synth.equiv.match.Correspondence;
import synth.equiv.match.Divergence;
import synth.equiv.match.Miter;
import synth.equiv.match.ReencodedMachine;
import synth.equiv.match.StateLink;
import synth.equiv.model.Model;
import synth.equiv.model.StateElement;
import synth.equiv.model.StateElement.Controls;
import synth.equiv.model.Terminal;
import synth.equiv.model.Ternary;
import synth.equiv.proof.ComparePoint.Aspect;
import synth.ir.Net;
import synth.ir.Value;
import synth.ir.annotation.hint.StateEncoding;
import synth.logic.aig.Aig;

/**
 * Lists what an inductive proof needs: in every pair of corresponding states the outputs agree, and
 * no clock edge or asynchronous control breaks the correspondence. Every link gets its points, so
 * nothing that a hint supposes goes unchecked.
 */
public final class ComparePoints {
  private final Miter miter;
  private final Aig aig;
  private final List<StateElement> states;
  private final List<ComparePoint> points = new ArrayList<>();

  private ComparePoints(Miter miter) {
    this.miter = miter;
    aig = miter.aig();
    states = miter.pairing().reference().states();
  }

  /** Adds the goals to the miter, which was built for this correspondence. */
  public static List<ComparePoint> of(Miter miter, Correspondence correspondence) {
    ComparePoints list = new ComparePoints(miter);
    for (int sink = 0; sink < miter.pairing().reference().sinks().size(); sink++) {
      list.addSink(miter.referenceSink(sink), miter.candidateSink(sink));
    }
    for (int state = 0; state < list.states.size(); state++) {
      list.addLink(state, correspondence.links().get(state));
    }
    correspondence.machines().forEach(list::addMachine);
    list.addContention();
    return list.points;
  }

  /** The literal that says that a machine holds a pair of its codes after a clock edge. */
  static int landsOnCodes(Miter miter, ReencodedMachine machine) {
    return holdsCodes(miter, machine, (controls, now) -> controls.next());
  }

  private void addSink(Terminal.Sink expected, Terminal.Sink actual) {
    Terminal terminal = expected.terminal();
    String subject = terminal.describeSink();
    int driver = expected.driven().isViolatedBy(aig, actual.driven());
    add(Aspect.DRIVER, subject, terminal.location(), driver);
    int value = expected.value().isViolatedBy(aig, actual.value());
    add(Aspect.VALUE, subject, terminal.location(), value);
  }

  /** The netlist's drivers may fight only while some of the reference's may. */
  private void addContention() {
    int allowed =
        miter.pairing().reference().wires().stream()
            .map(wire -> miter.referenceSignal(wire.contention()).mayBeOne(aig))
            .reduce(Aig.FALSE, aig::or);
    for (Model.SharedWire wire : miter.pairing().candidate().wires()) {
      int fights = miter.candidateSignal(wire.contention()).mayBeOne(aig);
      add(Aspect.CONTENTION, wire.describe(), wire.location(), aig.and(fights, Aig.not(allowed)));
    }
  }

  private void addLink(int state, StateLink link) {
    Controls expected = miter.referenceControls(state);
    switch (link.kind()) {
      case CANDIDATE ->
          addPair(
              state, expected, miter.candidateControls(link.index()).invertedIf(link.inverted()));
      case REFERENCE -> {
        // The reference may choose each X of a free bit, so it takes the choice that is at hand.
        Controls chosen =
            miter.referenceControls(link.index()).map(signal -> Ternary.known(signal.value()));
        addPair(state, expected, chosen.invertedIf(link.inverted()));
      }
      case CONSTANT -> {
        int leaves =
            states.get(state).startsAt(!link.inverted())
                ? Aig.TRUE
                : Divergence.leavesZero(aig, expected.invertedIf(link.inverted()));
        add(Aspect.CONSTANT, state, leaves, Aig.TRUE);
      }
      case FREE, MACHINE -> {}
    }
  }

  private void addPair(int state, Controls expected, Controls actual) {
    Divergence ways = Divergence.between(aig, expected, actual);
    int stored = miter.referenceState(state);
    add(
        Aspect.CLOCK,
        state,
        ways.clock(),
        aig.xor(stored, expected.forced(aig, expected.next()).value()));
    add(Aspect.CLEAR, state, ways.clear(), Aig.TRUE);
    add(Aspect.PRESET, state, ways.preset(), Aig.TRUE);
    add(Aspect.NEXT, state, ways.next(), Aig.TRUE);
  }

  private void addMachine(ReencodedMachine machine) {
    String subject = "state machine '" + machine.name() + "'";
    Location location = states.get(machine.oldBits().get(0)).identity().location();
    List<Controls> bits =
        new ArrayList<>(machine.oldBits().stream().map(miter::referenceControls).toList());
    machine.newBits().forEach(bit -> bits.add(miter.candidateControls(bit)));
    Ternary clock = Ternary.known(bits.get(0).clock().value());
    for (Controls bit : bits) {
      add(Aspect.CLOCK, subject, location, clock.isViolatedBy(aig, bit.clock()));
    }
    int forced = holdsCodes(miter, machine, (controls, now) -> now);
    add(Aspect.CLEAR, subject, location, Aig.not(forced));
    add(Aspect.NEXT, subject, location, Aig.not(landsOnCodes(miter, machine)));
  }

  /** An X of the reference fits any code, and one of the candidate fits none. */
  private static int holdsCodes(
      Miter miter, ReencodedMachine machine, BiFunction<Controls, Ternary, Ternary> unforced) {
    Aig aig = miter.aig();
    List<Ternary> olds = new ArrayList<>();
    for (int bit : machine.oldBits()) {
      Controls controls = miter.referenceControls(bit);
      olds.add(
          controls.forced(aig, unforced.apply(controls, Ternary.known(miter.referenceState(bit)))));
    }
    List<Ternary> news = new ArrayList<>();
    for (int bit : machine.newBits()) {
      Controls controls = miter.candidateControls(bit);
      news.add(
          controls.forced(aig, unforced.apply(controls, Ternary.known(miter.candidateState(bit)))));
    }
    int any = Aig.FALSE;
    for (StateEncoding.Codes codes : machine.codes()) {
      int broken = Aig.FALSE;
      for (int bit = 0; bit < olds.size(); bit++) {
        broken = aig.or(broken, olds.get(bit).isViolatedBy(aig, bit(codes.oldCode(), bit)));
      }
      for (int bit = 0; bit < news.size(); bit++) {
        broken = aig.or(broken, bit(codes.newCode(), bit).isViolatedBy(aig, news.get(bit)));
      }
      any = aig.or(any, Aig.not(broken));
    }
    return any;
  }

  private static Ternary bit(Value code, int position) {
    return code.get(position) == Net.ONE ? Ternary.ONE : Ternary.ZERO;
  }

  private void add(Aspect aspect, int state, int goal, int visible) {
    if (goal != Aig.FALSE) {
      StateElement bit = states.get(state);
      points.add(
          new ComparePoint(
              aspect, bit.describe(), state, bit.identity().location(), goal, visible));
    }
  }

  private void add(Aspect aspect, String subject, Location location, int goal) {
    if (goal != Aig.FALSE) {
      points.add(
          new ComparePoint(aspect, subject, ComparePoint.NO_STATE, location, goal, Aig.TRUE));
    }
  }
}
