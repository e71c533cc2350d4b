package synth.flow.eco;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntComparators;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import synth.flow.eco.Implementation.Endpoint;
import synth.ir.Net;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.aig.ChoiceAig;
import synth.techmap.cover.CutMapper;
import synth.techmap.gates.Boundary;
import synth.techmap.gates.GateLibrary;
import synth.techmap.storage.PinLiteral;
import synth.techmap.storage.StorageCell;
import synth.timing.GateNetwork;

/** Maps functions to new gates, on top of the nets that a module has already. */
final class PatchBuilder {
  private static final int NONE = GateNetwork.NONE;

  private static final CutMapper.Options OPTIONS =
      new CutMapper.Options(/* cutsPerNode= */ 8, /* adders= */ true);

  private final Implementation module;
  private final GateLibrary library;

  PatchBuilder(Implementation module, GateLibrary library) {
    this.module = module;
    this.library = library;
  }

  /** The AND nodes that some literals need beyond the nets that there are, in order. */
  static IntList missingNodes(Aig aig, IntList roots, Int2IntMap nets) {
    IntSet missing = new IntOpenHashSet();
    IntArrayList pending = new IntArrayList(roots);
    while (!pending.isEmpty()) {
      int node = Aig.node(pending.popInt());
      if (aig.isAnd(node) && netOfNode(node, nets) == NONE && missing.add(node)) {
        pending.add(aig.fanin0(node));
        pending.add(aig.fanin1(node));
      }
    }
    IntList sorted = new IntArrayList(missing);
    sorted.sort(IntComparators.NATURAL_COMPARATOR);
    return sorted;
  }

  /** A net that has a node's value or its complement, or {@link #NONE}. */
  static int netOfNode(int node, Int2IntMap nets) {
    int literal = Aig.literal(node);
    return nets.get(nets.containsKey(literal) ? literal : Aig.not(literal));
  }

  /** The nets that have some literals of the module's graph. They may be built on {@code nets}. */
  int[] build(IntList roots, Int2IntMap nets) {
    Aig aig = module.aig();
    Aig patch = new Aig();
    IntArrayList leaves = new IntArrayList();
    Int2IntMap images = new Int2IntOpenHashMap();
    images.put(0, Aig.FALSE);
    IntUnaryOperator image =
        literal -> {
          int node = Aig.node(literal);
          if (!images.containsKey(node)) {
            // Only the inputs of earlier gates that are gone have no net, and any value will do.
            int net = netOfNode(node, nets);
            leaves.add(net == NONE ? Net.ZERO : net);
            images.put(
                node,
                Aig.notIf(patch.addInput(), net != NONE && Aig.isComplemented(module.ofNet(net))));
          }
          return Aig.notIf(images.get(node), Aig.isComplemented(literal));
        };
    for (int node : missingNodes(aig, roots, nets).toIntArray()) {
      images.put(
          node, patch.and(image.applyAsInt(aig.fanin0(node)), image.applyAsInt(aig.fanin1(node))));
    }
    roots.forEach(root -> patch.addOutput(image.applyAsInt(root)));
    int[] built =
        new CutMapper(ChoiceAig.plain(Aigs.compact(patch)), library, OPTIONS)
            .smallest(Boundary.plain(patch.inputCount(), patch.outputCount(), library))
            .build(leaves::getInt, (gate, inputs) -> add(gate.pinout().cell(), inputs, nets));
    // A constant comes from the tie cell that there is.
    return Arrays.stream(built)
        .map(net -> Net.isConstant(net) ? nets.getOrDefault(module.ofNet(net), net) : net)
        .toArray();
  }

  private int add(LibraryCell cell, int[] inputs, Int2IntMap nets) {
    if (cell.isInverter() && nets.containsKey(Aig.not(module.ofNet(inputs[0])))) {
      return nets.get(Aig.not(module.ofNet(inputs[0])));
    }
    return module.add(cell, inputs);
  }

  /** Gives each endpoint that still fails the specification's logic, as far as no net has it. */
  void replaceFailing() {
    int[] endpoints = module.failing.stream().toArray();
    List<Optional<StorageCell>> plainCells =
        Arrays.stream(endpoints).mapToObj(this::plainCell).toList();
    IntList roots = new IntArrayList();
    for (int index = 0; index < endpoints.length; index++) {
      boolean inverted = plainCells.get(index).map(cell -> dataPin(cell).inverted()).orElse(false);
      roots.add(Aig.notIf(module.specified(endpoints[index]), inverted));
    }
    int[] nets = build(roots, module.netsByLiteral(gate -> true));
    for (int index = 0; index < endpoints.length; index++) {
      if (plainCells.get(index).isEmpty()) {
        module.network.connect(module.endpoints.get(endpoints[index]).pin(), nets[index]);
      }
    }
    // Only now are the control pins right that a new cell takes over.
    for (int index = 0; index < endpoints.length; index++) {
      if (plainCells.get(index).isPresent()) {
        unpack(
            module.endpoints.get(endpoints[index]).gate(),
            plainCells.get(index).get(),
            nets[index]);
      }
    }
  }

  private Optional<StorageCell> plainCell(int endpoint) {
    Endpoint point = module.endpoints.get(endpoint);
    return point.pin() != NONE
        ? Optional.empty()
        : plainCell(
            module.cells.storage(module.network, point.gate()).orElseThrow(), library.cells());
  }

  /** The smallest cell that differs from a flip-flop only in having a single data pin. */
  static Optional<StorageCell> plainCell(StorageCell packed, Library library) {
    return library.usableCells().stream()
        .filter(LibraryCell::isSequential)
        .flatMap(cell -> StorageCell.of(cell).stream())
        .filter(
            plain ->
                plain.data() != null
                    && plain.storage().kind() == packed.storage().kind()
                    && plain.outputs().equals(packed.outputs())
                    && PinLiteral.alike(plain.trigger(), packed.trigger())
                    && PinLiteral.alike(plain.clear(), packed.clear())
                    && PinLiteral.alike(plain.preset(), packed.preset())
                    && (plain.clear() == null
                        || plain.preset() == null
                        || plain.storage().stateWhenBoth() == packed.storage().stateWhenBoth()))
        .min(Comparator.comparingDouble(plain -> plain.cell().area()));
  }

  private void unpack(int gate, StorageCell plain, int data) {
    GateNetwork network = module.network;
    StorageCell packed = module.cells.storage(network, gate).orElseThrow();
    int[] inputs = new int[plain.cell().inputs().size()];
    inputs[dataPin(plain).index()] = data;
    inputs[plain.trigger().index()] = network.input(gate, packed.trigger().index());
    if (plain.clear() != null && packed.clear() != null) {
      inputs[plain.clear().index()] = network.input(gate, packed.clear().index());
    }
    if (plain.preset() != null && packed.preset() != null) {
      inputs[plain.preset().index()] = network.input(gate, packed.preset().index());
    }
    network.setCell(gate, plain.cell(), inputs);
  }

  private static PinLiteral dataPin(StorageCell plain) {
    return Objects.requireNonNull(plain.data());
  }
}
