package synth.passes.retime;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import synth.ir.Cell;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Structure;
import synth.ir.Value;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.passes.lower.LogicModule;
import synth.passes.lower.ShellLiterals;
import synth.passes.retime.RegisterControls.NextState;

/**
 * Finds the registers that must stay where they are: those that are protected, those whose outputs
 * must not glitch, both ends of each path between clock domains, and synchronisers.
 */
final class FixedRegisters {
  private static final int NONE = -1;

  /** A domain is the node of its clock, or one of these. */
  private static final int NO_DOMAIN = -1;

  private static final int OTHER_DOMAINS = -2;

  private final LogicModule module;
  private final Netlist shell;
  private final Aig aig;
  private final ShellLiterals literals;
  private final Map<Integer, NextState> nextStates;
  private final RetimingBoundary surroundings;
  private final BitSet fixed = new BitSet();

  /** If so, a path through an instance or a barrier may lead from one to another. */
  private final boolean hasSeveralDomains;

  private FixedRegisters(
      LogicModule module, RegisterControls controls, RetimingBoundary surroundings) {
    this.module = module;
    this.surroundings = surroundings;
    shell = module.shell();
    aig = module.aig();
    literals = new ShellLiterals(module);
    nextStates = controls.nextStates;
    hasSeveralDomains =
        shell.cells().stream()
                .filter(cell -> cell instanceof Structure.Storage || isShared(cell))
                .map(cell -> domainOf(cell, NO_DOMAIN))
                .distinct()
                .count()
            > 1;
  }

  /** Their cells in the shell. */
  static BitSet of(LogicModule module, RegisterControls controls, RetimingBoundary surroundings) {
    FixedRegisters search = new FixedRegisters(module, controls, surroundings);
    search.fixByCell();
    search.fixSynchronisers(search.fixCrossings());
    return search.fixed;
  }

  private void fixByCell() {
    for (int id = 0; id < shell.cellCount(); id++) {
      if (shell.cell(id) instanceof Structure.Register register) {
        fixDrivers(Value.of(register.clock(), register.clear(), register.preset()));
        boolean setsAndClears =
            literals.readFrom(register.clear()) != Aig.FALSE
                && literals.readFrom(register.preset()) != Aig.FALSE;
        if (!shell.origin(id).mayRetime() || register.initial() != Net.X || setsAndClears) {
          fixed.set(id);
        }
      } else {
        fixDrivers(shell.cell(id).inputs());
      }
    }
    // A port of one bit may well be a clock or a strobe of something outside.
    shell.ports().stream()
        .filter(port -> port.width() == 1 || surroundings.controlPorts().contains(port.name()))
        .forEach(port -> fixDrivers(port.outgoing()));
    // And it may change at any time, so one register must stay the only one to sample it.
    Set<Integer> scalarInputs =
        shell.ports().stream()
            .filter(port -> port.incoming().width() == 1)
            .map(port -> shell.driverId(port.incoming().get(0)))
            .collect(Collectors.toSet());
    nextStates.entrySet().stream()
        .filter(register -> scalarInputs.contains(cellOf(register.getValue().data())))
        .forEach(register -> fixed.set(register.getKey()));
  }

  private void fixDrivers(Value nets) {
    Arrays.stream(nets.toArray())
        .map(net -> cellOf(literals.readFrom(net)))
        .filter(id -> id != NONE)
        .forEach(fixed::set);
  }

  /** The cell of the shell that a literal comes straight from. */
  private int cellOf(int literal) {
    int node = Aig.node(literal);
    return node > 0 && node < aig.nodeCount() && aig.isInput(node)
        ? shell.driverId(module.inputs().get(aig.inputIndex(node)))
        : NONE;
  }

  /** Returns the registers that read another domain. */
  private BitSet fixCrossings() {
    int outside = surroundings.hasUnsafePorts() ? OTHER_DOMAINS : NO_DOMAIN;
    int[] launching = new int[aig.nodeCount()];
    int[] capturing = new int[aig.nodeCount()];
    Arrays.fill(launching, NO_DOMAIN);
    Arrays.fill(capturing, NO_DOMAIN);
    for (int node = 1; node < launching.length; node++) {
      launching[node] =
          aig.isAnd(node)
              ? join(launching[Aig.node(aig.fanin0(node))], launching[Aig.node(aig.fanin1(node))])
              : domainOf(shell.cell(cellOf(Aig.literal(node))), outside);
    }
    shell.ports().forEach(port -> capture(port.outgoing(), outside, capturing));
    for (Cell cell : shell.cells()) {
      Value read = cell instanceof Structure.Storage bit ? Value.of(bit.data()) : cell.inputs();
      capture(read, domainOf(cell, outside), capturing);
    }
    for (int node = capturing.length - 1; node > 0; node--) {
      if (aig.isAnd(node)) {
        for (int fanin : new int[] {Aig.node(aig.fanin0(node)), Aig.node(aig.fanin1(node))}) {
          capturing[fanin] = join(capturing[fanin], capturing[node]);
        }
      }
    }
    BitSet receivers = new BitSet();
    for (int id : nextStates.keySet()) {
      Structure.Register register = (Structure.Register) shell.cell(id);
      int own = domainOf(register, outside);
      int output = literals.outputOf(id);
      receivers.set(id, join(own, launching[Aig.node(literals.readFrom(register.data()))]) != own);
      if (receivers.get(id)
          || output == ShellLiterals.NONE
          || join(own, capturing[Aig.node(output)]) != own) {
        fixed.set(id);
      }
    }
    return receivers;
  }

  private void capture(Value nets, int domain, int[] capturing) {
    Arrays.stream(nets.toArray())
        .map(literals::readFrom)
        .filter(literal -> literal != ShellLiterals.NONE)
        .map(Aig::node)
        .forEach(node -> capturing[node] = join(capturing[node], domain));
  }

  private static int join(int first, int second) {
    return first == NO_DOMAIN || first == second
        ? second
        : second == NO_DOMAIN ? first : OTHER_DOMAINS;
  }

  /** A bus counts as another domain, as a register may load it while it floats. */
  private int domainOf(Cell cell, int outside) {
    if (cell instanceof Structure.Storage storage) {
      return ungated(literals.readFrom(storage.trigger()));
    } else if (isShared(cell)) {
      return OTHER_DOMAINS;
    }
    return hasSeveralDomains && !(cell instanceof Structure.Input) ? OTHER_DOMAINS : outside;
  }

  private static boolean isShared(Cell cell) {
    return cell instanceof Structure.Bus || cell instanceof Structure.TriState;
  }

  private int ungated(int clock) {
    int id = cellOf(clock);
    if (id != NONE && shell.cell(id) instanceof Structure.Instance gate) {
      for (Structure.Instance.Pin pin : gate.pins()) {
        if (pin.name().equals(surroundings.clockGates().get(gate.module()))) {
          return ungated(literals.readFrom(pin.input().get(0)));
        }
      }
    }
    return Aig.node(clock);
  }

  /**
   * The stages that follow a receiver with no logic between. A register that takes a port or a pin
   * straight to one other register is taken for a receiver too.
   */
  private void fixSynchronisers(BitSet receivers) {
    int[] fanouts = Aigs.fanoutCounts(aig);
    BitSet secondStages = new BitSet();
    nextStates.forEach(
        (id, next) -> {
          int first = cellOf(next.data());
          NextState before = nextStates.get(first);
          if (before != null && (receivers.get(first) || samplesOutside(first, before, fanouts))) {
            fixed.set(first);
            secondStages.set(id);
          }
        });
    fixed.or(secondStages);
    nextStates.forEach(
        (id, next) -> {
          int second = cellOf(next.data());
          if (second != NONE && secondStages.get(second) && fanouts[Aig.node(next.data())] == 1) {
            fixed.set(id);
          }
        });
  }

  private boolean samplesOutside(int id, NextState next, int[] fanouts) {
    int source = cellOf(next.data());
    return source != NONE
        && !nextStates.containsKey(source)
        && next.enable() == Aig.TRUE
        && fanouts[Aig.node(literals.outputOf(id))] == 1;
  }
}
