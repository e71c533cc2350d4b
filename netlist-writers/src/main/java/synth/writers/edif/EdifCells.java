package synth.writers.edif;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import synth.ir.Design;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Port;
import synth.ir.Range;
import synth.ir.Structure;
import synth.ir.format.EdifSupplies;
import synth.ir.format.Primitive;
import synth.liberty.CellBehaviour;
import synth.liberty.Library;
import synth.writers.Namespace;

/** The cells of an EDIF file, by library. Declaring a module declares the leaves that it uses. */
final class EdifCells {
  /** One library of the file. */
  record EdifLibrary(
      String identifier, String name, Namespace identifiers, List<EdifInterface> symbols) {
    EdifInterface add(String cell, String properties) {
      EdifInterface symbol =
          new EdifInterface(identifier, identifiers.claim(cell), cell, properties);
      symbols.add(symbol);
      return symbol;
    }
  }

  private final Design design;
  private final Library library;
  private final EdifSupplies supplies;
  private final Namespace libraryIdentifiers = EdifNames.newScope();
  private final Map<String, EdifLibrary> externals = new LinkedHashMap<>();
  private final Map<Object, EdifInterface> symbols = new HashMap<>();
  private final EdifLibrary work;

  EdifCells(Design design, Library library, EdifSupplies supplies) {
    this.design = design;
    this.library = library;
    this.supplies = supplies;
    work = newLibrary("work");
  }

  /** The property that marks a supply. */
  static String property(int constant) {
    return " (property " + EdifSupplies.PROPERTY + " (integer " + constant + "))";
  }

  EdifLibrary work() {
    return work;
  }

  List<EdifLibrary> externals() {
    return List.copyOf(externals.values());
  }

  /** Declares a module, after those that it instantiates. */
  EdifInterface declare(Netlist module) {
    EdifInterface symbol = withPorts(work.add(module.name(), ""), module);
    symbols.put(module.name(), symbol);
    boolean[] needed = {readsConstant(module, Net.ZERO), readsConstant(module, Net.ONE)};
    for (int id = 0; id < module.cellCount(); id++) {
      Primitive.of(module.cell(id)).ifPresent(this::of);
      if (module.cell(id) instanceof Structure.Instance instance) {
        needed[Net.ZERO] |= of(instance).supplyPort(Net.ZERO) != null;
        needed[Net.ONE] |= of(instance).supplyPort(Net.ONE) != null;
      }
    }
    for (int constant = Net.ZERO; constant <= Net.ONE; constant++) {
      if (needed[constant] && supplies.style() == EdifSupplies.Style.PORT) {
        symbol.addSupplyPort(constant, supplies.name(constant), property(constant));
      } else if (needed[constant] && supplies.style() == EdifSupplies.Style.INSTANCE) {
        supply(constant);
      }
    }
    return symbol;
  }

  private static boolean readsConstant(Netlist module, int constant) {
    for (int id = 0; id < module.cellCount(); id++) {
      if (module.cell(id).inputs().any(net -> net == constant)) {
        return true;
      }
    }
    return module.ports().stream().anyMatch(port -> port.outgoing().any(net -> net == constant));
  }

  EdifInterface of(Structure.Instance instance) {
    String name = instance.module();
    String home = library.cell(name).isPresent() ? library.name() : "black_boxes";
    // Parameters may give the instances of one black box ports of other widths.
    Object key =
        design.find(name).filter(box -> !instance.fits(box)).isPresent()
            ? List.of(
                name,
                instance.pins().stream().map(pin -> List.of(pin.name(), pin.width())).toList())
            : name;
    return leaf(key, home, leaves -> withPorts(leaves.add(name, ""), signature(instance)));
  }

  EdifInterface of(Primitive primitive) {
    return leaf(
        primitive,
        Primitive.LIBRARY,
        leaves -> {
          EdifInterface symbol = leaves.add(primitive.name(), "");
          primitive.inputs().forEach(pin -> symbol.addPort(pin, Port.Direction.INPUT, null));
          symbol.addPort(Primitive.OUTPUT, Port.Direction.OUTPUT, null);
          return symbol;
        });
  }

  /** The cell whose output is a constant. */
  EdifInterface supply(int constant) {
    return leaf(
        constant,
        "supplies",
        leaves -> {
          EdifInterface symbol = leaves.add(supplies.name(constant), property(constant));
          symbol.addPort(Primitive.OUTPUT, Port.Direction.OUTPUT, null);
          return symbol;
        });
  }

  private EdifInterface leaf(
      Object key, String home, Function<EdifLibrary, EdifInterface> declaration) {
    return Objects.requireNonNull(
        symbols.computeIfAbsent(
            key, absent -> declaration.apply(externals.computeIfAbsent(home, this::newLibrary))));
  }

  private EdifLibrary newLibrary(String name) {
    return new EdifLibrary(
        libraryIdentifiers.claim(name), name, EdifNames.newScope(), new ArrayList<>());
  }

  /** The ports of a leaf: the library's, a declaration's, or else those that the instance uses. */
  private Netlist signature(Structure.Instance instance) {
    Netlist used = new Netlist(Netlist.Header.module(instance.module()));
    for (Structure.Instance.Pin pin : instance.pins()) {
      used.addPort(
          pin.name(),
          pin.direction(),
          pin.width() == 1 ? null : Range.ofWidth(pin.width()),
          false,
          used.header().location());
    }
    return library
        .cell(instance.module())
        .map(CellBehaviour::signature)
        .or(() -> design.find(instance.module()).filter(instance::fits))
        .orElse(used);
  }

  private static EdifInterface withPorts(EdifInterface symbol, Netlist netlist) {
    netlist.ports().forEach(port -> symbol.addPort(port.name(), port.direction(), port.range()));
    return symbol;
  }
}
