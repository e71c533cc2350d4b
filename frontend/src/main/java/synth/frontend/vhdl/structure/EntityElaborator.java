package synth.frontend.vhdl.structure;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.directive.DirectiveTargets;
import synth.frontend.elaborate.Elaboration;
import synth.frontend.vhdl.procedure.DeclarationElaborator;
import synth.frontend.vhdl.procedure.VhdlInterpreter;
import synth.frontend.vhdl.state.ModuleContext;
import synth.frontend.vhdl.state.Reference;
import synth.frontend.vhdl.state.Store;
import synth.frontend.vhdl.state.VhdlEnvironment;
import synth.frontend.vhdl.tree.Architecture;
import synth.frontend.vhdl.tree.Binding;
import synth.frontend.vhdl.tree.ConcurrentStatement;
import synth.frontend.vhdl.tree.Configuration;
import synth.frontend.vhdl.tree.DataObject;
import synth.frontend.vhdl.tree.Declaration;
import synth.frontend.vhdl.tree.Header;
import synth.frontend.vhdl.tree.VhdlType;
import synth.frontend.vhdl.value.Layout;
import synth.ir.Netlist;
import synth.ir.Port;
import synth.ir.Range;
import synth.ir.Value;

/** Builds the netlist of an entity and one of its architectures. */
record EntityElaborator(VhdlHierarchy hierarchy) {
  /** What tells the variants of an entity apart. A configuration counts by identity. */
  private record Variant(
      Header entity, String architecture, Identity configuration, List<Object> meanings) {}

  private record Identity(@Nullable Object of) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Identity identity && identity.of == of;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(of);
    }
  }

  /** The netlist for an instance; {@code formals} holds its generics and its ports' layouts. */
  Netlist variant(Binding.Entity binding, VhdlEnvironment formals, Location location) {
    Header entity = binding.connection().header();
    List<Object> meanings = new ArrayList<>();
    Stream.concat(entity.generics().stream(), entity.ports().stream())
        .forEach(formal -> meanings.add(formals.find(formal)));
    if (entity.genericNames().size() > entity.genericConstants().size()) {
      // A generic subprogram or package may depend on any constant around the instance.
      meanings.add(formals);
    }
    Variant key =
        new Variant(
            entity, binding.architecture(), new Identity(binding.configuration()), meanings);
    return hierarchy
        .elaboration()
        .build(
            key,
            hierarchy.letterCase().apply(entity.name().plain()),
            location,
            () ->
                hierarchy
                    .elaboration()
                    .forInstance(
                        !entity.generics().isEmpty(),
                        location,
                        () -> build(binding, formals, location)));
  }

  Netlist build(Binding.Entity binding, VhdlEnvironment formals, Location location) {
    Header entity = binding.connection().header();
    VhdlInterpreter in = hierarchy.start(entity.name(), formals);
    ModuleContext context = in.context();
    if (hierarchy.elaboration().isAtTop()) {
      context.holdPackageObjects(in.environment());
    }
    Map<DataObject, Reference> ports = new LinkedHashMap<>();
    for (DataObject port : entity.ports()) {
      Reference signal =
          new DeclarationElaborator(in)
              .signal(port, (Layout) Objects.requireNonNull(formals.find(port)));
      in.environment().bind(port, signal);
      ports.put(port, signal);
    }
    ports.forEach((port, signal) -> addPort(in, port, signal));
    boolean bodiless = !hierarchy.analyzer().hasArchitecture(entity);
    if (!bodiless) {
      // Which of the entity's own signals are constants shows only in its architecture.
      hierarchy.analyzer().architecture(entity, binding.architecture(), location);
    }
    new DeclarationElaborator(in).declareAll(entity.declarations());
    SynthesisAttributes attributes = new SynthesisAttributes(in);

    if (attributes.isBlackBox(entity)
        || hierarchy.elaboration().options().allowances().blackBoxes().stream()
            .anyMatch(entity.name().plain()::equalsIgnoreCase)
        || (bodiless && standsForOther(entity))) {
      return blackBox(context.module().circuit().netlist());
    }
    Architecture architecture =
        hierarchy.analyzer().architecture(entity, binding.architecture(), location);
    if (hierarchy.elaboration().modelsFixedCell(entity.name().plain(), false, entity.location())) {
      return blackBox(context.module().circuit().netlist());
    } else if (isStub(entity, architecture) && !attributes.isBlackBox(architecture.self())) {
      in.warn(
          architecture.self().location(),
          "empty-module",
          entity.name() + " is empty, and is kept as a black box");
      return blackBox(context.module().circuit().netlist());
    } else if (isEmpty(architecture)
        && entity.statements().isEmpty()
        && entity.ports().stream().noneMatch(DataObject::flowsOut)
        && !attributes.isBlackBox(architecture.self())) {
      in.warn(
          architecture.self().location(),
          "empty-module",
          Elaboration.emptyWithoutOutputs(entity.name().toString()));
    }
    BlockElaborator bodies =
        new BlockElaborator(
            hierarchy, in, Objects.requireNonNullElse(binding.configuration(), Configuration.NONE));
    bodies.build(new ConcurrentStatement.Body(entity.scope(), List.of(), entity.statements()));
    bodies.build(architecture.body());
    attributes.applyTo(List.<Declaration>copyOf(entity.ports()));
    attributes.applyTo(entity.declarations());
    Netlist netlist = context.finish();
    if (attributes.isBlackBox(architecture.self())) {
      return blackBox(netlist);
    }
    DirectiveTargets.applyToModule(netlist, attributes.protections(entity));
    DirectiveTargets.applyToModule(netlist, attributes.protections(architecture.self()));
    return netlist;
  }

  /** Whether an entity has outputs and nothing that gives them a value, as a macro's stand-in. */
  private boolean isStub(Header entity, Architecture architecture) {
    List<DataObject> outputs = entity.ports().stream().filter(DataObject::flowsOut).toList();
    return isEmpty(architecture)
        && !outputs.isEmpty()
        && outputs.stream().allMatch(port -> port.initial() == null);
  }

  private boolean isEmpty(Architecture architecture) {
    return architecture.body().statements().isEmpty() && !hierarchy.elaboration().isAtTop();
  }

  private boolean standsForOther(Header entity) {
    Elaboration elaboration = hierarchy.elaboration();
    return elaboration.options().allowBlackBoxes()
        || elaboration.findCell(entity.name().plain(), false).isPresent();
  }

  private static Netlist blackBox(Netlist model) {
    Netlist box = new Netlist(model.header().withKind(Netlist.Kind.BLACK_BOX));
    model
        .ports()
        .forEach(
            port ->
                box.addPort(
                    port.name(), port.direction(), port.range(), port.signed(), port.location()));
    return box;
  }

  /** A port of no bits is left out of the netlist. */
  private static void addPort(VhdlInterpreter in, DataObject port, Reference signal) {
    Layout layout = signal.layout();
    if (layout.width() > 0) {
      boolean signed =
          layout instanceof Layout.Scalar scalar
              ? scalar.signed()
              : layout.type() instanceof VhdlType.Array type && type.isSigned();
      Value nets = ((Store.Wire) signal.store()).signal().nets();
      in.module()
          .ports()
          .add(
              in.context().spell(port.name()),
              direction(port),
              range(layout),
              signed,
              nets,
              port.location());
    }
  }

  static Port.Direction direction(DataObject port) {
    return switch (port.mode()) {
      case IN -> Port.Direction.INPUT;
      case OUT, BUFFER -> Port.Direction.OUTPUT;
      case INOUT -> Port.Direction.INOUT;
      default ->
          throw new InputException(
              port.location(), "unsupported", "a port of mode linkage has no hardware meaning");
    };
  }

  /** A vector of bits keeps its bounds, a bit is a scalar, and all else is {@code [n-1:0]}. */
  static @Nullable Range range(Layout layout) {
    if (layout instanceof Layout.Array array
        && array.element().type() instanceof VhdlType.Enumerated
        && array.element().width() == 1) {
      return array.bounds().toRange();
    }
    return layout.type() instanceof VhdlType.Enumerated && layout.width() == 1
        ? null
        : Range.ofWidth(layout.width());
  }
}
