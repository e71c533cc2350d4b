package synth.frontend.edif;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import synth.frontend.edif.CellInterface.Terminal;
import synth.frontend.elaborate.Elaboration;
import synth.frontend.elaborate.ModuleBuilder;
import synth.frontend.elaborate.signal.Shape;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Port;
import synth.ir.Range;
import synth.ir.Structure.Bus.Resolution;
import synth.ir.Value;

/** Builds the netlist of an EDIF cell: its nets first, then the ports and instances on them. */
final class CellBuilder {
  /** An instance, or the cell itself, with the net on each bit of its interface. */
  record Placement(Form form, EdifCell cell, int[] nets) {
    static Placement open(Form form, EdifCell cell) {
      int[] nets = new int[cell.ports().width()];
      Arrays.fill(nets, Net.Z);
      return new Placement(form, cell, nets);
    }

    Value on(Terminal terminal) {
      return Value.generate(terminal.width(), bit -> nets[terminal.first() + bit]);
    }
  }

  private record Contact(Placement placement, int bit, Form reference) {}

  private final EdifCell cell;
  private final Elaboration elaboration;
  private final ModuleBuilder module;
  private final Placement self;
  private final Map<String, Placement> instances = new LinkedHashMap<>();
  private final IntSet inoutNets = new IntOpenHashSet();

  CellBuilder(EdifCell cell, Elaboration elaboration) {
    this.cell = cell;
    this.elaboration = elaboration;
    module =
        new ModuleBuilder(
            new Netlist.Header(cell.name(), cell.name(), Netlist.Kind.MODULE, cell.location()),
            elaboration.options(),
            elaboration.diagnostics());
    self = Placement.open(cell.form(), cell);
  }

  Netlist build() {
    cell.contents("instance").forEach(this::place);
    cell.contents("net").forEach(this::addNet);
    cell.ports().terminals().forEach(this::addPort);
    EdifInstances builder = new EdifInstances(module, elaboration);
    instances
        .values()
        .forEach(instance -> elaboration.diagnostics().attempt(() -> builder.add(instance)));
    return module.finish();
  }

  private void place(Form instance) {
    if (instance.part(0).is("array")) {
      throw instance.fault("arrays of instances are not supported");
    } else if (instances.put(
            instance.identifier(), Placement.open(instance, cell.childOf(instance)))
        != null) {
      throw instance.fault("instance '" + instance.name() + "' is defined twice");
    }
  }

  private void addNet(Form net) {
    int width = CellInterface.arraySize(net);
    List<List<Contact>> rows = new ArrayList<>();
    collectRows(net, rows);
    Shape shape = width == 1 ? Shape.bit() : Shape.ofWidth(width);
    Value nets = module.declare(net.name(), shape, Resolution.WIRE, net.location()).nets();
    boolean driven = false;
    for (List<Contact> row : rows) {
      if (row.size() != width) {
        throw row.get(0).reference.fault("this joins " + row.size() + " bits to a net of " + width);
      }
      for (int member = 0; member < width; member++) {
        driven |= connect(row.get(member), nets.get(width - 1 - member));
      }
    }
    int supply = SupplyNames.of(net, cell.supplies());
    if (supply != Net.X && (!driven || SupplyNames.byProperty(net) != Net.X)) {
      module.drive(nets, Value.filled(supply, width), net.location());
    }
  }

  /** Lists, from the left, the bits of each thing that a net joins. Subnets may add to those. */
  private void collectRows(Form net, List<List<Contact>> rows) {
    for (Form joined : net.required("joined").parts()) {
      List<Contact> row = new ArrayList<>();
      for (Form reference : joined.is("portlist") ? joined.parts() : List.of(joined)) {
        if (!reference.is("portref")) {
          throw reference.fault("expected 'portRef', found '" + reference.text() + "'");
        }
        Placement placement = reference.find("instanceref").map(this::instance).orElse(self);
        Range bits = placement.cell.ports().bits(reference.part(0));
        for (int bit = bits.left(); bit >= bits.right(); bit--) {
          row.add(new Contact(placement, bit, reference));
        }
      }
      rows.addAll(row.isEmpty() ? List.of() : List.of(row));
    }
    if (CellInterface.arraySize(net) == 1) {
      net.all("net").forEach(subnet -> collectRows(subnet, rows));
    }
  }

  private Placement instance(Form reference) {
    Placement placement = instances.get(reference.identifier());
    if (placement == null) {
      throw reference.fault("there is no instance '" + reference.name() + "'");
    }
    return placement;
  }

  /** Puts a bit on a net, and tells whether it can drive the net. */
  private boolean connect(Contact contact, int net) {
    int[] nets = contact.placement.nets;
    if (nets[contact.bit] != Net.Z && nets[contact.bit] != net) {
      throw contact.reference.fault("port '" + contact.reference.name() + "' is on two nets");
    }
    nets[contact.bit] = net;
    Port.Direction passive =
        contact.placement.cell.equals(cell) ? Port.Direction.OUTPUT : Port.Direction.INPUT;
    return contact.placement.cell.ports().direction(contact.bit) != passive;
  }

  private void addPort(Terminal port) {
    Value nets = self.on(port);
    if (port.supply() != Net.X) {
      module.drive(nets, Value.of(port.supply()), port.form().location());
      return;
    }
    if (port.direction() == Port.Direction.INOUT) {
      nets =
          nets.map(
              net ->
                  net != Net.Z
                      ? net
                      : module
                          .declare(
                              port.name(), Shape.bit(), Resolution.WIRE, port.form().location())
                          .nets()
                          .get(0));
      refuseShorts(port, nets);
    }
    module
        .ports()
        .add(port.name(), port.direction(), port.range(), false, nets, port.form().location());
  }

  private void refuseShorts(Terminal port, Value nets) {
    for (int net : nets.toArray()) {
      if (!inoutNets.add(net)) {
        throw port.form()
            .fault(
                "inout port '"
                    + port.name()
                    + "' shares a net with another, which is not supported");
      }
    }
  }
}
